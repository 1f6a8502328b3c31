/** AEDAT 3.1, the format in which cAER records a DYNAP-SE's spikes. */
package dev.spiketwin.format.aedat;
