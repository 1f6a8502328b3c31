package dev.spiketwin.signal;

import dev.spiketwin.internal.Require;
import java.util.Arrays;

/**
 * Changes a sampling rate by band-limited interpolation with a windowed sinc, without delay. Relative to half the lower
 * of the two rates, it is flat within 0.01 dB up to 0.92 and rejects 70 dB or more from 1.08 on.
 */
public final class Resampler {
    private static final int ZERO_CROSSINGS = 36;
    private static final int POINTS_PER_CROSSING = 256;
    private static final double MAX_RATIO = 1000;
    private static final double[] KERNEL = kernel();

    private Resampler() {}

    /** The samples at another rate, from the same first instant. Beyond its ends the signal counts as 0. */
    public static double[] resample(double[] samples, double fromHz, double toHz) {
        double stride = Require.positive("the sampling rate", fromHz) / Require.positive("the new sampling rate", toHz);
        Require.inRange("the ratio of the sampling rates", stride, 1 / MAX_RATIO, MAX_RATIO);
        if (fromHz == toHz) {
            return samples.clone();
        }
        double length = Math.ceil(samples.length * toHz / fromHz);
        double[] resampled = new double[(int) Require.inRange("the resampled length", length, 0, 1 << 30)];
        Arrays.setAll(resampled, i -> interpolate(samples, i * stride, Math.min(1, 1 / stride)));
        return resampled;
    }

    private static double interpolate(double[] samples, double position, double bandwidth) {
        double reach = ZERO_CROSSINGS / bandwidth;
        int first = (int) Math.max(0, Math.ceil(position - reach));
        int last = (int) Math.min(samples.length - 1, Math.floor(position + reach));
        double pointsPerSample = bandwidth * POINTS_PER_CROSSING;
        double at = (first - position + reach) * pointsPerSample;
        double sum = 0;
        for (int i = first; i <= last; i++) {
            int point = (int) at;
            sum += samples[i] * (KERNEL[point] + (at - point) * (KERNEL[point + 1] - KERNEL[point]));
            at += pointsPerSample;
        }
        return sum * bandwidth;
    }

    // A sinc under a Blackman window, with a zero to spare at the end.
    private static double[] kernel() {
        int half = ZERO_CROSSINGS * POINTS_PER_CROSSING;
        double[] kernel = new double[2 * half + 2];
        kernel[half] = 1;
        for (int point = 1; point < half; point++) {
            double x = Math.PI * point / POINTS_PER_CROSSING;
            double cosine = StrictMath.cos(x / ZERO_CROSSINGS);
            kernel[half + point] = StrictMath.sin(x) / x * (0.34 + 0.5 * cosine + 0.16 * cosine * cosine);
            kernel[half - point] = kernel[half + point];
        }
        return kernel;
    }
}
