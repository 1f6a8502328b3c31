package dev.spiketwin.format.internal;

import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.util.function.LongFunction;

/**
 * A channel of a file.
 *
 * @param readerFrom opens the file at a sample below {@code sampleCount}
 */
public record StoredSignal(
        String name, String unit, double rateHz, long sampleCount, LongFunction<SampleReader> readerFrom)
        implements Signal {
    public static final double MIN_RATE_HZ = 1e-6;
    public static final double MAX_RATE_HZ = 1e9;
    public static final int MAX_CHANNELS = 4096;

    @Override
    public SampleReader open(long firstSample) {
        Require.nonNegative("the first sample", (double) firstSample);
        return firstSample >= sampleCount ? buffer -> 0 : readerFrom.apply(firstSample);
    }

    public static boolean isRate(double rateHz) {
        return rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ;
    }
}
