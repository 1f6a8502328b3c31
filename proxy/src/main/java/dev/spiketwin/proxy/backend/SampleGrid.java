package dev.spiketwin.proxy.backend;

import dev.spiketwin.proxy.wire.JsonField;

/** Evenly spaced samples, of which number 0 is at model time 0. */
public record SampleGrid(double rateHz) {
    public static SampleGrid read(JsonField rateHz) {
        return new SampleGrid(rateHz.number(0.01, 200_000));
    }

    public long timeUs(long sample) {
        return Math.round(1e6 * ((double) sample / rateHz));
    }

    public long nearest(long timeUs) {
        return Math.round(timeUs / 1e6 * rateHz);
    }

    /** The first sample at or after a time. */
    public long firstFrom(long timeUs) {
        long sample = nearest(timeUs);
        return timeUs(sample) < timeUs ? sample + 1 : sample;
    }
}
