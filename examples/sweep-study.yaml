# Does a published experiment come out the same on other chips?
name: The delay element on two boards
task: study
settings:
  study: ei-delay
grid:
  chip_seed: [1000, 2000]
require:
  checks_missed: {at_most: 0}
