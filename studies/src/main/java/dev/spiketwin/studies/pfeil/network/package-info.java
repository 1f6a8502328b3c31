/** The fixed networks that Pfeil (2015) ran on Spikey, and the chip's calibration. */
package dev.spiketwin.studies.pfeil.network;
