package dev.spiketwin.signal;

import dev.spiketwin.internal.Require;

/** A signal held in memory. */
final class ArraySignal implements Signal {
    private final String name;
    private final String unit;
    private final double rateHz;
    private final double[] samples;

    ArraySignal(String name, String unit, double rateHz, double[] samples) {
        this.name = name;
        this.unit = unit;
        this.rateHz = Require.positive("the sampling rate", rateHz);
        this.samples = samples.clone();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String unit() {
        return unit;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public long sampleCount() {
        return samples.length;
    }

    @Override
    public SampleReader open(long firstSample) {
        Require.nonNegative("the first sample", (double) firstSample);
        return new SampleReader() {
            private int next = (int) Math.min(firstSample, samples.length);

            @Override
            public int read(double[] buffer) {
                int count = Math.min(buffer.length, samples.length - next);
                System.arraycopy(samples, next, buffer, 0, count);
                next += count;
                return count;
            }
        };
    }
}
