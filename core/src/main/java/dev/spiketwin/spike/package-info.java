/** Spike events, and what makes and measures them: encoders, sources, traces and statistics. */
package dev.spiketwin.spike;
