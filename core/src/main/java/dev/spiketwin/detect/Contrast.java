package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;

/**
 * Sets an event's traces against the running mean of recent events. What is normal differs from one patient, lead and
 * chip to the next, but departing from it looks much the same.
 */
final class Contrast {
    /** In events: the first real ones soon outweigh what training found usual. */
    private static final double START_WEIGHT = 0.2;

    private final Layout layout;
    private final RunningMean mean;
    private final RunningMean spread;
    private final double[] distances;

    Contrast(Layout layout, double[] usualTraces) {
        this.layout = layout;
        distances = new double[usualTraces.length];
        mean = new RunningMean(usualTraces, START_WEIGHT, layout.meanEvents());
        spread = new RunningMean(distances, START_WEIGHT, layout.spreadEvents());
    }

    /** The features of an event, which then joins the means with a weight from 0 to 1. */
    double[] next(double[] traces, double peakHeight, double weight) {
        double[] features = new double[2 * traces.length + 1];
        for (int i = 0; i < traces.length; i++) {
            distances[i] = Math.abs(traces[i] - mean.get(i));
            features[i] = traces[i] - layout.meanShare() * mean.get(i);
            features[traces.length + i] = layout.distanceGain() * (distances[i] - layout.spreadShare() * spread.get(i));
        }
        features[2 * traces.length] = peakHeight;
        mean.add(traces, weight);
        spread.add(distances, weight);
        return features;
    }
}
