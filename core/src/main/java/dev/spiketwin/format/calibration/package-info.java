/** Calibrations of the DYNAP-SE twin as files. */
package dev.spiketwin.format.calibration;
