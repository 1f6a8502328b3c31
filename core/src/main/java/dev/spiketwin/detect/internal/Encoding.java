package dev.spiketwin.detect.internal;

import dev.spiketwin.internal.Require;

/**
 * How a signal becomes spikes.
 *
 * @param scaleWindowSeconds the window of the running scale
 * @param expectedHeight the typical peak-to-peak height in training, which serves until the first window is complete
 * @param threshold the encoder's step, as a share of the typical height
 */
public record Encoding(
        double lowHz, double highHz, double scaleWindowSeconds, double expectedHeight, double threshold) {
    public static final double MAX_WINDOW_SECONDS = 60;

    private static final int LEAD_IN_WINDOWS = 20;

    public Encoding {
        Require.inRange("the band's lower edge", lowHz, 1e-3, 1e6);
        Require.inRange("the band's upper edge", highHz, Math.nextUp(lowHz), 1e7);
        Require.inRange("the scaling window", scaleWindowSeconds, 0.1, MAX_WINDOW_SECONDS);
        Require.nonNegative("the expected height", expectedHeight);
        Require.inRange("the encoder's threshold", threshold, 1e-3, 1);
    }

    /** How long the scale and the running means take to settle. */
    public double leadInSeconds() {
        return LEAD_IN_WINDOWS * scaleWindowSeconds;
    }

    public Encoding withThreshold(double newThreshold) {
        return new Encoding(lowHz, highHz, scaleWindowSeconds, expectedHeight, newThreshold);
    }

    public Encoding withExpectedHeight(double height) {
        return new Encoding(lowHz, highHz, scaleWindowSeconds, height, threshold);
    }
}
