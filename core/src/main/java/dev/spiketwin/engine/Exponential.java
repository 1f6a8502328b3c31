package dev.spiketwin.engine;

/**
 * The exponential function from sums and products alone, so that it vectorises and is the same on every JDK: a Taylor
 * polynomial of x / 64, squared six times. The relative error is below 2e-5 for x from -12 to 12.
 */
final class Exponential {
    // Between these limits the result is a normal float, with room to be scaled.
    private static final float LOWEST = -30;
    private static final float HIGHEST = 40;

    private Exponential() {}

    /** Replaces each value by its exponential. Arguments are first limited to -30 to 40. */
    static void apply(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.min(Math.max(values[i], LOWEST), HIGHEST) * (1f / 64);
        }
        for (int i = 0; i < values.length; i++) {
            float x = values[i];
            values[i] = 1 + x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24 + x * (1f / 120)))));
        }
        for (int i = 0; i < values.length; i++) {
            float power = values[i] * values[i];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            values[i] = power * power;
        }
    }
}
