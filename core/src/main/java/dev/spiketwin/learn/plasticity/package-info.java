/**
 * Learning from spike times: spike-timing-dependent plasticity (STDP) with continuous or few-bit weights, the analysis
 * of its look-up tables, and the tempotron.
 */
package dev.spiketwin.learn.plasticity;
