package dev.spiketwin.signal;

/**
 * One evenly sampled channel in physical units, which can be read any number of times without being held in memory.
 * A missing sample is NaN.
 */
public interface Signal {
    /** A signal over a copy of the samples. */
    static Signal of(String name, String unit, double rateHz, double[] samples) {
        return new ArraySignal(name, unit, rateHz, samples);
    }

    /** The channel's name, such as "MLII". */
    String name();

    /** The physical unit, such as "mV"; empty if unknown. */
    String unit();

    double rateHz();

    long sampleCount();

    /** Starts reading at a sample, counted from 0. */
    SampleReader open(long firstSample);

    default double durationSeconds() {
        return sampleCount() / rateHz();
    }
}
