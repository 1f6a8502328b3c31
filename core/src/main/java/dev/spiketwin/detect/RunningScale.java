package dev.spiketwin.detect;

import dev.spiketwin.internal.Require;
import java.util.Arrays;

/**
 * Follows the typical peak-to-peak height of a filtered signal, causally: the median over recent windows. Bursts of
 * noise hardly move it, a lasting change of gain is taken over within four windows, and while the signal has faded to
 * featureless noise it holds still, so that the noise is not amplified into events.
 */
final class RunningScale {
    private static final int HISTORY_WINDOWS = 21;
    private static final int GAIN_CHANGE_WINDOWS = 4;
    private static final double GAIN_CHANGE_FACTOR = 2.5;
    private static final double FAINT_SHARE = 0.1;
    private static final double DEAD_SHARE = 0.02;

    /** Gaussian noise has 3 and hum 1.5; a train of short events has far more. */
    private static final double PEAKED_KURTOSIS = 5;

    private final long windowSamples;
    private final double expectedHeight;
    private final double[] heights = new double[HISTORY_WINDOWS];
    private int heightCount;
    private double scale;
    private boolean faded;

    private long samples;
    private double min;
    private double max;
    private double sumOfSquares;
    private double sumOfFourthPowers;

    /**
     * Starts without history.
     *
     * @param windowSeconds long enough to hold an event nearly always
     * @param expectedHeight serves until the first window is complete, unless the signal is larger; may be 0
     */
    RunningScale(double windowSeconds, double expectedHeight, double rateHz) {
        Require.positive("the scaling window", windowSeconds);
        windowSamples = Math.max(2, Math.round(windowSeconds * Require.positive("the sampling rate", rateHz)));
        this.expectedHeight = Require.nonNegative("the expected height", expectedHeight);
        scale = expectedHeight;
    }

    /** Takes the next sample, which must be finite, and returns it in units of the typical height. */
    double next(double sample) {
        min = Math.min(min, sample);
        max = Math.max(max, sample);
        if (heightCount == 0) {
            scale = Math.max(scale, max - min);
        }
        double scaled = scale == 0 ? 0 : sample / scale;
        sumOfSquares += scaled * scaled;
        sumOfFourthPowers += scaled * scaled * scaled * scaled;
        if (++samples == windowSamples) {
            endWindow();
        }
        return scaled;
    }

    /** The typical peak-to-peak height, in the signal's unit. */
    double height() {
        return scale;
    }

    /** Whether the last complete window held next to nothing, as when an electrode has come off. */
    boolean hasFaded() {
        return faded;
    }

    private void endWindow() {
        double height = max - min;
        boolean peaked = (double) samples * sumOfFourthPowers > PEAKED_KURTOSIS * sumOfSquares * sumOfSquares;
        double deadHeight = DEAD_SHARE * Math.min(scale, expectedHeight);
        faded = height == 0 || (heightCount > 0 && (height < deadHeight || (height < FAINT_SHARE * scale && !peaked)));
        if (!faded) {
            remember(height);
        }
        samples = 0;
        min = 0;
        max = 0;
        sumOfSquares = 0;
        sumOfFourthPowers = 0;
    }

    private void remember(double height) {
        System.arraycopy(heights, 0, heights, 1, HISTORY_WINDOWS - 1);
        heights[0] = height;
        heightCount = Math.min(HISTORY_WINDOWS, heightCount + 1);
        if (heightCount > GAIN_CHANGE_WINDOWS) {
            double[] latest = sortedLatest(GAIN_CHANGE_WINDOWS);
            if (latest[0] > GAIN_CHANGE_FACTOR * scale || latest[latest.length - 1] < scale / GAIN_CHANGE_FACTOR) {
                heightCount = GAIN_CHANGE_WINDOWS;
            }
        }
        scale = sortedLatest(heightCount)[heightCount / 2];
    }

    private double[] sortedLatest(int count) {
        double[] sorted = Arrays.copyOf(heights, count);
        Arrays.sort(sorted);
        return sorted;
    }
}
