/** Fits the circuit constants of the DYNAP-SE twin to what a board recorded. */
package dev.spiketwin.learn.fit;
