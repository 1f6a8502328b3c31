package dev.spiketwin.format.internal.board;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;

/** Counts a board's spikes as they pass, in any order. */
public final class SpikeCensus implements SpikeSink {
    private final long[] counts = new long[NeuronAddress.NEURONS];
    private long firstMicros = Long.MAX_VALUE;
    private long lastMicros = Long.MIN_VALUE;
    private boolean inTimeOrder = true;

    @Override
    public void accept(long timeMicros, int address) {
        counts[address]++;
        inTimeOrder &= timeMicros >= lastMicros;
        firstMicros = Math.min(firstMicros, timeMicros);
        lastMicros = Math.max(lastMicros, timeMicros);
    }

    public long spikes() {
        return Arrays.stream(counts).sum();
    }

    /** The count of each of a core's neurons. */
    public long[] counts(CoreAddress core) {
        int first = core.neuron(0).index();
        return Arrays.copyOfRange(counts, first, first + NeuronAddress.NEURONS_PER_CORE);
    }

    /** Meaningless without spikes. */
    public long firstMicros() {
        return firstMicros;
    }

    /** Meaningless without spikes. */
    public long lastMicros() {
        return lastMicros;
    }

    public double durationSeconds() {
        return lastMicros < firstMicros ? 0 : (lastMicros - firstMicros) / 1e6;
    }

    boolean isInTimeOrder() {
        return inTimeOrder;
    }
}
