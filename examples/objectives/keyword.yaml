# Spot one of three synthetic words, in voices that were not learnt from.
# For speech of your own, name folders of WAV files instead.
task: spot-keyword
keyword: up
recordings:
  - synthetic: 1
    voices: 20
require:
  minHitRate: 0.9
  maxFalseAlarmRate: 0.1
validation:
  recordings:
    - synthetic: 2
      voices: 60
budget:
  neurons: 16
