package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.Calibration;

/**
 * A fit between two rounds, which is all that is needed to resume it.
 *
 * @param rounds how many are done
 */
public record FitState(Calibration calibration, int rounds) {}
