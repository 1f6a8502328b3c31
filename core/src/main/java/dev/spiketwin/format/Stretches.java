package dev.spiketwin.format;

/** Finds the stretches of a signal that are missing, or that keep one value for long. */
final class Stretches {
    private static final double MIN_FLAT_SECONDS = 2;
    private static final long MIN_FLAT_SAMPLES = 100;

    /** Takes a stretch, which ends before the sample {@code to}. */
    @FunctionalInterface
    interface Sink {
        void accept(boolean missing, long from, long to);
    }

    private final double minFlatSamples;
    private final Sink sink;
    private long start;
    private long next;
    private double value;

    /** With a rate of NaN, nothing counts as flat. */
    Stretches(double rateHz, long firstSample, Sink sink) {
        minFlatSamples = Math.max(MIN_FLAT_SAMPLES, MIN_FLAT_SECONDS * rateHz);
        this.sink = sink;
        start = firstSample;
        next = firstSample;
    }

    void add(double[] samples, int count) {
        for (int i = 0; i < count; i++, next++) {
            if (Double.compare(samples[i], value) != 0) {
                finish();
                value = samples[i];
            }
        }
    }

    /** Ends the current stretch. */
    void finish() {
        if (Double.isNaN(value) ? next > start : (double) (next - start) >= minFlatSamples) {
            sink.accept(Double.isNaN(value), start, next);
        }
        start = next;
    }
}
