package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;

/**
 * Turns samples into {@link #UP} and {@link #DOWN} spikes, one whenever the signal has moved by a threshold from a
 * reference level. The first sample sets the reference, and so does the first after a missing (NaN) one.
 */
public final class ThresholdEncoder {
    public static final int UP = 0;
    public static final int DOWN = 1;

    private static final int MAX_SPIKES_PER_SAMPLE = 1_000_000;

    private final double threshold;
    private final boolean interpolates;
    private final SpikeSink sink;
    private double reference = Double.NaN;
    private double lastValue;
    private long lastMicros = Long.MIN_VALUE;

    private ThresholdEncoder(double threshold, boolean interpolates, SpikeSink sink) {
        this.threshold = Require.positive("the encoder's threshold", threshold);
        this.interpolates = interpolates;
        this.sink = sink;
    }

    /**
     * A delta modulator. Each spike moves the reference by one threshold and is timed where the line between two
     * samples crosses it, so the spikes hardly depend on the sampling rate and their sum rebuilds the signal.
     */
    public static ThresholdEncoder interpolating(double threshold, SpikeSink sink) {
        return new ThresholdEncoder(threshold, true, sink);
    }

    /** The encoder of Liu (2019). A spike makes the present sample the reference, so any jump gives one spike. */
    public static ThresholdEncoder resetting(double threshold, SpikeSink sink) {
        return new ThresholdEncoder(threshold, false, sink);
    }

    /** Takes the next sample. Its spikes lie between the last sample's time and this one's. */
    public void accept(long timeMicros, double value) {
        if (timeMicros < lastMicros) {
            throw new InputException("a sample at " + timeMicros + " us follows one at " + lastMicros + " us");
        }
        if (!Double.isFinite(value)) {
            reference = Double.NaN;
        } else if (Double.isNaN(reference)) {
            reference = value;
        } else if (interpolates) {
            crossLevels(timeMicros, value);
        } else if (Math.abs(value - reference) >= threshold) {
            sink.accept(timeMicros, value > reference ? UP : DOWN);
            reference = value;
        }
        lastMicros = timeMicros;
        lastValue = value;
    }

    private void crossLevels(long timeMicros, double value) {
        double levels = Math.abs(value - reference) / threshold;
        if (levels > MAX_SPIKES_PER_SAMPLE) {
            throw new InputException("the signal jumps from " + lastValue + " to " + value + " at " + timeMicros
                    + " us, which is over " + MAX_SPIKES_PER_SAMPLE + " thresholds; raise the threshold");
        }
        boolean rises = value > reference;
        for (int level = 1; level <= levels; level++) {
            reference += rises ? threshold : -threshold;
            double share = Math.max(0, Math.min(1, (reference - lastValue) / (value - lastValue)));
            sink.accept(lastMicros + Math.round(share * (double) (timeMicros - lastMicros)), rises ? UP : DOWN);
        }
    }
}
