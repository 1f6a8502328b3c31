/** Reservoir transfer, which gives spiking neurons the slow dynamics of an echo state network, and memory span. */
package dev.spiketwin.learn.transfer;
