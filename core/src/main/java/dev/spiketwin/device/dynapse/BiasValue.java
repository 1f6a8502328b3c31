package dev.spiketwin.device.dynapse;

import dev.spiketwin.internal.Require;

/**
 * A setting of the bias generator, as cAER counts: coarse 0 is the largest range and 7 the smallest.
 *
 * @param highLevel false selects a lower current range
 */
public record BiasValue(int coarse, int fine, boolean highLevel) {
    public static final int MAX_COARSE = 7;
    public static final int MAX_FINE = 255;

    /** The smallest current. Leakage remains. */
    public static final BiasValue OFF = of(MAX_COARSE, 0);

    private static final double[] FULL_SCALE_PICOAMPS = {24e6, 3.2e6, 400e3, 50e3, 6500, 820, 105, 15};

    public BiasValue {
        Require.inRange("the coarse value", coarse, 0, MAX_COARSE);
        Require.inRange("the fine value", fine, 0, MAX_FINE);
    }

    /** A setting at the high level. */
    public static BiasValue of(int coarse, int fine) {
        return new BiasValue(coarse, fine, true);
    }

    /** A setting at the low level. */
    public static BiasValue low(int coarse, int fine) {
        return new BiasValue(coarse, fine, false);
    }

    /** The data-sheet current, before the level factor, leakage, saturation and mismatch. */
    public double nominalPicoamps() {
        return FULL_SCALE_PICOAMPS[coarse] * fine / MAX_FINE;
    }
}
