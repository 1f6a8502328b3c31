package dev.spiketwin.device.internal;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;

/** Picks some neurons' spikes out of a board's, and addresses each by its neuron's position in a list. */
public final class NeuronPositions {
    private static final int UNLISTED = -1;

    private final int[] positions = new int[NeuronAddress.NEURONS + NeuronAddress.NEURONS_PER_CHIP];
    private final int size;

    public NeuronPositions(List<NeuronAddress> neurons) {
        size = neurons.size();
        Arrays.fill(positions, UNLISTED);
        for (int position = 0; position < size; position++) {
            positions[neurons.get(position).index()] = position;
        }
    }

    /** A sink for the board's spikes, by {@link NeuronAddress#index}, that passes on those of the listed neurons. */
    public SpikeSink selectingFor(SpikeSink sink) {
        return (timeMicros, index) -> {
            if (positions[index] != UNLISTED) {
                sink.accept(timeMicros, positions[index]);
            }
        };
    }

    public Spikes select(Spikes boardSpikes) {
        return boardSpikes.filter(index -> positions[index] != UNLISTED).mapAddresses(index -> positions[index]);
    }

    public int[] counts(Spikes boardSpikes) {
        int[] counts = new int[size];
        boardSpikes.forEach(selectingFor((timeMicros, position) -> counts[position]++));
        return counts;
    }
}
