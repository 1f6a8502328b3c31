# Which synaptic weight makes a small circuit work on the most chips, at both of two temperatures?
name: A threshold circuit on 40 chips
task: emulation
settings:
  network: threshold/network.txt
  biases: threshold/biases.txt
  stimulus: threshold/stimulus.txt
  isi_base: 900
  settle: 0.2s
  duration: 0.1s
  watch: [U00C01N001, U00C01N002]
grid:
  PS_WEIGHT_EXC_F_N.scale: [0.35, 0.5, 0.7, 1, 1.4]
  temperature: [22, 30]
  chip_seed: {from: 1, to: 40}
require:
  U00C01N001.spikes: {at_least: 1}
  U00C01N002.spikes: {at_most: 0}
