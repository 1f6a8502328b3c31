/** Descriptions of spiking networks: populations, neuron models and projections. Nothing here knows a chip. */
package dev.spiketwin.network;
