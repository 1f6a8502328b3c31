task: emulation
settings:
  network: network.txt
  biases: [biases.txt]
  settle: 100ms
  duration: 0.2s
  repeat: false
  watch: [U00C01N001, U0-C2]
  IF_DC_P.coarse: 5
grid:
  chip_seed: {from: 1, to: 2}
sample:
  count: 2
  seed: 9
  draw:
    temperature: {from: 20, to: 30}
    IF_DC_P.fine: {from: 50, to: 200}
