/** Graphs in NIR, the Neuromorphic Intermediate Representation, which other simulators and chips exchange. */
package dev.spiketwin.format.nir;
