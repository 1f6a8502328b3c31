/** Puts a network of populations and projections onto the board. */
package dev.spiketwin.device.dynapse.design;
