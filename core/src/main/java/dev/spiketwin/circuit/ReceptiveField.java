package dev.spiketwin.circuit;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The random patterns that made one detector fire (Nilsson 2023, Paper C). Times count from channel 0's spike. */
public final class ReceptiveField {
    private static final double PUBLISHED_EARLIEST_MILLIS = -50;
    private static final double PUBLISHED_LATEST_MILLIS = -1;

    private final PatternDetector detector;
    private final List<double[]> answered = new ArrayList<>();
    private final int shown;

    private ReceptiveField(PatternDetector detector, int shown) {
        this.detector = detector;
        this.shown = shown;
    }

    /** Maps every detector of a bank, with each other channel firing once, 1 to 50 ms before channel 0. */
    public static List<ReceptiveField> map(DetectorBank bank, int patterns, long seed) {
        return map(bank, PUBLISHED_EARLIEST_MILLIS, PUBLISHED_LATEST_MILLIS, patterns, seed);
    }

    /** The same with spike times that are uniform between two others. */
    public static List<ReceptiveField> map(
            DetectorBank bank, double earliestMillis, double latestMillis, int patterns, long seed) {
        Require.inRange("the number of patterns", patterns, 1, Contest.MAX_TRIALS);
        double span = Require.positive("the latest time minus the earliest", latestMillis - earliestMillis);
        List<ReceptiveField> fields = bank.detectors().stream()
                .map(detector -> new ReceptiveField(detector, patterns))
                .toList();
        RandomStream random = Seeds.random(seed, "receptive field");
        for (int pattern = 0; pattern < patterns; pattern++) {
            double[] millis = new double[bank.detectors().get(0).channels()];
            Arrays.setAll(millis, channel -> channel == 0 ? 0 : earliestMillis + span * random.nextDouble());
            int[] counts = bank.spikeCounts(SpikePattern.ofMillis(millis), random.nextLong());
            IntStream.range(0, counts.length)
                    .filter(i -> counts[i] > 0)
                    .forEach(i -> fields.get(i).answered.add(millis));
        }
        return fields;
    }

    public PatternDetector detector() {
        return detector;
    }

    /** The share of the patterns that it answered. */
    public double share() {
        return (double) answered.size() / shown;
    }

    /** A channel's spike time in each pattern that it answered. */
    public double[] timesMillis(int channel) {
        Require.inRange("the channel", channel, 0, detector.channels() - 1);
        return answered.stream().mapToDouble(pattern -> pattern[channel]).toArray();
    }

    private double quantileMillis(int channel, double share) {
        double[] times = timesMillis(channel);
        Arrays.sort(times);
        return Quantiles.ofSorted(times, share);
    }

    /** Of those times; NaN if it answered nothing. */
    public double medianMillis(int channel) {
        return quantileMillis(channel, 0.5);
    }

    public double interquartileRangeMillis(int channel) {
        return quantileMillis(channel, 0.75) - quantileMillis(channel, 0.25);
    }
}
