/** Input for the board's spike generator: patterns that compose, and the programs that the generator plays. */
package dev.spiketwin.device.dynapse.stimulus;
