package dev.spiketwin.detect.internal;

import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Span;
import dev.spiketwin.spike.SpikeSink;

/**
 * What a board recorded while it was played a model's {@linkplain Model#stimulus stimulus}. It stands in for the twin.
 * Times count from the signal's start, and an address is a {@link dev.spiketwin.device.dynapse.NeuronAddress#index}.
 */
public interface RecordedSpikes {

    /** The stretch of the signal that was played. */
    Span span();

    /** Starts reading at a time. Several playbacks may be open at once, on different threads. */
    Playback open(long fromMicros);

    /** Hands the spikes over in time order. */
    @FunctionalInterface
    interface Playback extends AutoCloseable {
        /** Gives the sink the spikes that it has not had yet, up to but not at a time. */
        void advanceTo(long timeMicros, SpikeSink sink);

        @Override
        default void close() {}
    }
}
