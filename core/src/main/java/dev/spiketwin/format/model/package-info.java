/** The file of a trained detector: versioned JSON that holds everything that decides its answers. */
package dev.spiketwin.format.model;
