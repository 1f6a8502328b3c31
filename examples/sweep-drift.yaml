# Train once, then score that model on 12 other chips, each with its resting current set wrongly.
name: One model on other chips
task: detector
settings:
  target: V
  record: synthetic-1
  train_to: 60s
  test_to: 120s
  train_chip_seed: 1
sample:
  count: 12
  seed: 7
  draw:
    chip_seed: {from: 2, to: 1000000}
    IF_DC_P.scale: {from: 0.25, to: 4, log: true}
require:
  sensitivity: {at_least: 90%}
  precision: {at_least: 90%}
