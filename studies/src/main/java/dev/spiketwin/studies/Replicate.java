package dev.spiketwin.studies;

import dev.spiketwin.device.dynapse.Calibration;

/**
 * One repetition of an experiment, on its own specimen of the chip and with its own noise.
 *
 * @param index counted from 0
 * @param calibration the constants for a DYNAP-SE that is not a particular board
 */
public record Replicate(int index, long chipSeed, long seed, Calibration calibration) {}
