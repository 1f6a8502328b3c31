/** The twin of the DYNAP-SE board: its biases, routing, circuits, mismatch and energy. */
package dev.spiketwin.device.dynapse;
