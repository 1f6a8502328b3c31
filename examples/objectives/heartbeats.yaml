# Find ventricular beats in synthetic ECG, within a budget of neurons and of modelled power.
# For a recording of your own, replace "synthetic: 1" with "record: PATH".
task: detect-events
targets: [V]
recordings:
  - synthetic: 1
    to: 2min
require:
  minSensitivity: 0.9
  minPrecision: 0.9
validation:
  recordings:
    - synthetic: 1
      from: 2min
      to: 10min
budget:
  neurons: 200
  microwatts: 20
