/** Papers A to C of Nilsson 2023 on the DYNAP-SE twin, and the fit of the calibration that they run under. */
package dev.spiketwin.studies.nilsson;
