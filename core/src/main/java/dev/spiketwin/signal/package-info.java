/** Sampled signals, their labels, causal filters and generators. */
package dev.spiketwin.signal;
