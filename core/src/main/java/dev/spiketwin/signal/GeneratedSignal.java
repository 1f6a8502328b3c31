package dev.spiketwin.signal;

import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/**
 * A signal that is computed as it is read.
 *
 * @param samples makes a function from a sample's index to its value, which one reader calls with rising indices
 */
record GeneratedSignal(
        String name, String unit, double rateHz, long sampleCount, Supplier<LongToDoubleFunction> samples)
        implements Signal {

    static long sampleCount(double durationSeconds, double rateHz) {
        return Math.round(
                Require.nonNegative("the duration", durationSeconds) * Require.positive("the sampling rate", rateHz));
    }

    /** Standard normal noise that depends on the index alone, so reading may start anywhere (Box and Muller 1958). */
    static double noise(long seed, long index) {
        double aboveZero = ((Seeds.derive(seed, 2 * index) >>> 11) + 1) * 0x1p-53;
        double turn = (Seeds.derive(seed, 2 * index + 1) >>> 11) * 0x1p-53;
        return Math.sqrt(-2 * StrictMath.log(aboveZero)) * sineOfTurns(turn);
    }

    static double sineOfTurns(double turns) {
        return StrictMath.sin(2 * Math.PI * (turns - Math.floor(turns)));
    }

    @Override
    public SampleReader open(long firstSample) {
        Require.nonNegative("the first sample", (double) firstSample);
        LongToDoubleFunction valueAt = samples.get();
        return new SampleReader() {
            private long next = Math.min(firstSample, sampleCount);

            @Override
            public int read(double[] buffer) {
                int count = (int) Math.min(buffer.length, sampleCount - next);
                for (int i = 0; i < count; i++) {
                    buffer[i] = valueAt.applyAsDouble(next++);
                }
                return count;
            }
        };
    }
}
