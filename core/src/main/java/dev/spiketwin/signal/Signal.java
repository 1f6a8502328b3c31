package dev.spiketwin.signal;

import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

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

    /** Passes on a count of samples in constant memory, or fewer if the signal ends first. */
    default void forEachSample(long firstSample, long count, DoubleConsumer consumer) {
        double[] buffer = new double[(int) Math.max(0, Math.min(count, 4096))];
        try (SampleReader reader = open(firstSample)) {
            for (long left = count; left > 0; ) {
                // A read beyond the count could run into a missing segment of a record.
                buffer = left < buffer.length ? new double[(int) left] : buffer;
                int read = reader.read(buffer);
                for (int i = 0; i < read; i++) {
                    consumer.accept(buffer[i]);
                }
                left = read == 0 ? 0 : left - read;
            }
        }
    }

    /** A count of samples in a new array, which is shorter if the signal ends first. */
    default double[] samples(long firstSample, int count) {
        DoubleStream.Builder samples = DoubleStream.builder();
        forEachSample(firstSample, count, samples);
        return samples.build().toArray();
    }
}
