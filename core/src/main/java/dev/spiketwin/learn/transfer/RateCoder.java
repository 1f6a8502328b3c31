package dev.spiketwin.learn.transfer;

import dev.spiketwin.spike.SpikeSink;
import java.util.function.IntToDoubleFunction;

/** Turns a rate that is constant within each frame into evenly spaced spikes, carrying remainders over. */
final class RateCoder {
    private RateCoder() {}

    /** Negative rates count as 0. The phase, from 0 to 1, is the share of a spike that is due at the start. */
    static void positive(
            IntToDoubleFunction rateHz, int frames, long frameMicros, double phase, int address, SpikeSink sink) {
        double due = phase;
        for (int frame = 0; frame < frames; frame++) {
            double gain = Math.max(0, rateHz.applyAsDouble(frame)) * 1e-6 * (double) frameMicros;
            int count = (int) (due + gain);
            for (int spike = 1; spike <= count; spike++) {
                long offset = (long) ((spike - due) / gain * (double) frameMicros);
                sink.accept(frame * frameMicros + Math.min(frameMicros - 1, offset), address);
            }
            due += gain - count;
        }
    }

    /** One address takes the positive part of the rate, and another the negative part. */
    static void signed(IntToDoubleFunction rateHz, int frames, long frameMicros, int up, int down, SpikeSink sink) {
        positive(rateHz, frames, frameMicros, 0.5, up, sink);
        positive(frame -> -rateHz.applyAsDouble(frame), frames, frameMicros, 0.5, down, sink);
    }
}
