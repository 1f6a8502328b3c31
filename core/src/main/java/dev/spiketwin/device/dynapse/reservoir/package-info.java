/** The published reservoirs on the DYNAP-SE: their place on the chip, and Liu's bias presets. */
package dev.spiketwin.device.dynapse.reservoir;
