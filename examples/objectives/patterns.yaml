# Fire when channel 1 spikes 4 ms after channel 0, but not with it or before it.
task: discriminate-patterns
targetMs: [0, 4]
rejectMs:
  - [0, 0]
  - [4, 0]
require:
  minHitRate: 0.9
  maxFalseAlarmRate: 0.1
validation:
  trials: 100
  jitterMs: 0.1
