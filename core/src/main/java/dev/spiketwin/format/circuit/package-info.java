/** Files of timing circuits: what a search found, and the files that load it onto a board. */
package dev.spiketwin.format.circuit;
