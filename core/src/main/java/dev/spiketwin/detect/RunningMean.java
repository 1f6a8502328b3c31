package dev.spiketwin.detect;

/** A weighted mean of recent rows. It is their plain mean at first, and then forgets the oldest exponentially. */
final class RunningMean {
    private final double[] mean;
    private final double span;
    private double totalWeight;

    RunningMean(double[] start, double startWeight, double span) {
        mean = start.clone();
        totalWeight = startWeight;
        this.span = span;
    }

    double get(int index) {
        return mean[index];
    }

    /** Takes a row with a weight from 0 to 1. */
    void add(double[] row, double weight) {
        totalWeight = totalWeight * (1 - weight / span) + weight;
        double share = weight / totalWeight;
        for (int i = 0; i < mean.length; i++) {
            mean[i] += share * (row[i] - mean[i]);
        }
    }
}
