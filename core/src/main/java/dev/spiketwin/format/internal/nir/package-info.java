/**
 * NIR, the Neuromorphic Intermediate Representation. A file is read as a flat {@code Graph}; its linear nodes are
 * multiplied out into a {@code LayerStack}; and that becomes a network for the engine or for a chip. Not API.
 */
package dev.spiketwin.format.internal.nir;
