# Fire when two pulses are 20 ms apart, and stay silent at other gaps.
task: detect-interval
targetMs: 20
rejectMs: [0, 10, 30, 40, 50]
require:
  minHitRate: 0.9
  maxFalseAlarmRate: 0.1
validation:
  trials: 100
  jitter: 0.05
  seed: 1
budget:
  candidates: 200
