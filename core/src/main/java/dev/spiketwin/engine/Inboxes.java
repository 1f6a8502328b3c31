package dev.spiketwin.engine;

import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;

/** One receptor of a {@link TiledKernel}: the pulses that wait for each tile, which look to it like one source's synapses. */
final class Inboxes implements SynapticInput {
    /** A cache line more than a power of two, so that the inboxes fall in different cache sets. */
    private static final int CAPACITY = 1024 + 16;

    private final SynapticInput[] inputs;

    /** Row 2k is the inbox of tile k, and row 2k + 1 the room that is left in it. */
    private final SynapseRows pulses;

    Inboxes(Kernel[] tiles, Receptor receptor) {
        inputs = Arrays.stream(tiles).map(tile -> tile.input(receptor)).toArray(SynapticInput[]::new);
        int[] starts = new int[2 * tiles.length + 1];
        Arrays.setAll(starts, row -> row / 2 * CAPACITY);
        pulses = new SynapseRows(starts, new int[tiles.length * CAPACITY], new float[tiles.length * CAPACITY]);
    }

    @Override
    public void receive(SynapseRows synapses, int source, float scale) {
        int end = synapses.starts[source + 1];
        for (int synapse = synapses.starts[source]; (synapse = postUntilFull(synapses, synapse, end, scale)) < end; ) {
            empty(synapses.targets[synapse] >> Tile.NEURON_BITS);
        }
    }

    // A loop without a call keeps its variables in registers.
    private int postUntilFull(SynapseRows synapses, int from, int end, float scale) {
        for (int synapse = from; synapse < end; synapse++) {
            int target = synapses.targets[synapse];
            int tile = target >> Tile.NEURON_BITS;
            int place = pulses.starts[2 * tile + 1];
            if (place == (tile + 1) * CAPACITY) {
                return synapse;
            }
            pulses.starts[2 * tile + 1] = place + 1;
            pulses.targets[place] = target & (Tile.NEURONS - 1);
            pulses.weights[place] = scale * synapses.weight(synapse);
        }
        return end;
    }

    /** Delivers what waits for one tile. Different tiles may be emptied at the same time. */
    void empty(int tile) {
        inputs[tile].receive(pulses, 2 * tile, 1);
        pulses.starts[2 * tile + 1] = pulses.starts[2 * tile];
    }

    @Override
    public double value(int neuron) {
        empty(neuron / Tile.NEURONS);
        return inputs[neuron / Tile.NEURONS].value(neuron % Tile.NEURONS);
    }
}
