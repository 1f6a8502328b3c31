/** The experiments of Pfeil 2015 in which weights are learned, on the chip or by its host. */
package dev.spiketwin.studies.pfeil.learning;
