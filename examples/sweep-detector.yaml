# Train a heartbeat detector on each of 8 chips, and test it on two records that it has not seen.
name: Heartbeats on 8 chips
task: detector
settings:
  target: V
  train_records: synthetic-1
  train_to: 60s
  test_to: 60s
grid:
  record: [synthetic-2, synthetic-3]
  chip_seed: {from: 1, to: 8}
require:
  f1: {at_least: 0.9}
yield:
  at_least: 60%
