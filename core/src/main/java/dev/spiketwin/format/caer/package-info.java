/** The files that configure a DYNAP-SE through cAER: networks, biases and spike-generator stimuli. */
package dev.spiketwin.format.caer;
