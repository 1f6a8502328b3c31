package dev.spiketwin.engine.internal;

/** What a short pulse does to a DPI synapse: it raises {@code I + Ig ln I} by the weight. */
public final class DpiPulse {
    // Bounds the relative error of the series at about 0.1%.
    private static final float SERIES_LIMIT = 0.005f;
    private static final double LN_2 = 0.6931471805599453;
    private static final double TOLERANCE = 1e-2;

    private DpiPulse() {}

    /** How far a current rises. All three arguments and the result share one unit. */
    public static float rise(float current, float gain, float weight) {
        float inverse = 1 / (current + gain);
        float growth = weight * inverse;
        float bend = growth * gain * inverse;
        if (bend * growth > SERIES_LIMIT) {
            return (float) solvedRise(current, gain, weight);
        }
        return current * growth * (1 + 0.5f * bend);
    }

    // With r the ratio of new to old current, z (r - 1) + ln r = j. The left side is concave in r, so Newton's method
    // climbs to the root from the first-order estimate below it, and never overshoots.
    private static double solvedRise(double current, double gain, double weight) {
        double z = current / gain;
        double j = weight / gain;
        double ratio = 1 + j / (1 + z);
        for (int i = 0; i < 50; i++) {
            double step = (j - z * (ratio - 1) - log(ratio)) / (1 + z * ratio);
            ratio *= 1 + step;
            if (step < TOLERANCE) {
                break;
            }
        }
        return current * (ratio - 1);
    }

    // Math.log differs between JDKs and StrictMath.log is a native call on 17. This series is good to 1e-7.
    private static double log(double x) {
        int exponent = Math.getExponent(x * Math.sqrt(2));
        double mantissa = Math.scalb(x, -exponent);
        double s = (mantissa - 1) / (mantissa + 1);
        double s2 = s * s;
        return exponent * LN_2 + s * (2 + s2 * (2.0 / 3 + s2 * (2.0 / 5 + s2 * (2.0 / 7))));
    }
}
