package dev.spiketwin.device.dynapse.recording;

import java.util.stream.IntStream;

/** A marker neuron can answer one event with several spikes. */
final class Onsets {
    private Onsets() {}

    /** The spikes that follow a silence of more than the gap. */
    static long[] of(long[] timesMicros, long gapMicros) {
        return IntStream.range(0, timesMicros.length)
                .filter(i -> i == 0 || timesMicros[i] - timesMicros[i - 1] > gapMicros)
                .mapToLong(i -> timesMicros[i])
                .toArray();
    }
}
