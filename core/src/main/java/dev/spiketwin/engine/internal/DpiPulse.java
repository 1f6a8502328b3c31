package dev.spiketwin.engine.internal;

/**
 * What a short pulse does to a DPI synapse: it raises {@code I + Ig ln I} by the weight. With z = I / Ig, j = weight /
 * Ig and r the relative rise, that is {@code z r + ln(1 + r) = j}. It is solved to 0.5%, far within the mismatch.
 */
public final class DpiPulse {
    private static final float LN_2 = 0.6931472f;
    private static final int SQRT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);
    private static final int MANTISSA_BITS = 23;

    private DpiPulse() {}

    /** How far a current rises. All three arguments and the result share one unit. */
    public static float rise(float current, float gain, float weight) {
        if (weight * gain > 0.1f * gain * gain + 0.15f * current * current) {
            return steepRise(current, gain, weight);
        }
        // r = j / (z + ln(1 + r) / r), with that ratio as (6 + r) / (6 + 4r) at the first-order r = j / (1 + z).
        float sixfold = 6 * (current + gain);
        float denominator = sixfold + 4 * weight;
        return current * (weight * denominator / (current * denominator + gain * (sixfold + weight)));
    }

    private static float steepRise(float current, float gain, float weight) {
        float z = current / gain;
        float j = weight / gain;
        float level = z + log(z) + j;
        if (level > 8) {
            // The asymptotic series of the Wright omega function, which inverts z + ln z.
            float logLevel = log(level);
            return gain * (level - logLevel + logLevel / level) - current;
        }
        // The equation is concave in 1 + r, so Newton's method climbs to the root from below and never overshoots.
        float ratio = 1 + j / (1 + z);
        float step;
        do {
            step = (j - z * (ratio - 1) - log(ratio)) / (1 + z * ratio);
            ratio *= 1 + step;
        } while (step > 0.02f);
        return current * (ratio - 1);
    }

    // Math.log differs between JDKs, and StrictMath.log is a native call on 17. This series is good to 2e-6.
    private static float log(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
        float s = (mantissa - 1) / (mantissa + 1);
        return exponent * LN_2 + s * (2 + s * s * (2f / 3 + s * s * 0.4f));
    }
}
