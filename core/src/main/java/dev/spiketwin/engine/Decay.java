package dev.spiketwin.engine;

/** One step of exponential decay. */
final class Decay {
    // Keeps values out of the denormal range, where many processors are several times slower.
    private static final float TRICKLE = 1e-20f;

    private Decay() {}

    static float of(float value, float factor) {
        return value * factor + TRICKLE;
    }

    static void apply(float[] values, float[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] = of(values[i], factors[i]);
        }
    }
}
