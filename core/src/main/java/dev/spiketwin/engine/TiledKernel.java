package dev.spiketwin.engine;

import dev.spiketwin.Seeds;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A large population, as one kernel for each {@link Tile#NEURONS}. Pulses wait in a tile's inbox until its next step, so
 * a tile is fetched into the cache once a step, and tiles can run on different threads. Each neuron still gets its
 * pulses in the order of their sending, so the spikes do not depend on the threads.
 */
final class TiledKernel implements Kernel {
    private final Kernel[] tiles;
    private final IndexList[] firedByTile;
    private final Map<Receptor, Inboxes> inboxesByReceptor = new EnumMap<>(Receptor.class);
    private final Inboxes[] allInboxes;
    private final Crew.Job stepTile = this::stepTile;
    private Crew crew = Crew.ALONE;
    private long tick;
    private long noiseSeed;

    TiledKernel(PerNeuron values, Function<PerNeuron, Kernel> kernelOfTile) {
        tiles = new Kernel[(values.size - 1) / Tile.NEURONS + 1];
        Arrays.setAll(tiles, tile -> kernelOfTile.apply(values.part(tile * Tile.NEURONS, Tile.NEURONS)));
        firedByTile = new IndexList[tiles.length];
        Arrays.setAll(firedByTile, tile -> new IndexList());
        values.model.receptors().forEach(receptor -> inboxesByReceptor.put(receptor, new Inboxes(receptor)));
        allInboxes = inboxesByReceptor.values().toArray(Inboxes[]::new);
    }

    int tileCount() {
        return tiles.length;
    }

    void runOn(Crew threads) {
        crew = threads;
    }

    @Override
    public void step(long newTick, long newNoiseSeed, IndexList fired) {
        tick = newTick;
        noiseSeed = newNoiseSeed;
        crew.run(tiles.length, stepTile);
        for (int tile = 0; tile < tiles.length; tile++) {
            fired.addAll(firedByTile[tile], tile * Tile.NEURONS);
        }
    }

    private void stepTile(int tile) {
        emptyInboxes(tile);
        firedByTile[tile].clear();
        tiles[tile].step(tick, Seeds.derive(noiseSeed, tile), firedByTile[tile]);
    }

    private void emptyInboxes(int tile) {
        for (Inboxes inboxes : allInboxes) {
            inboxes.byTile[tile].empty();
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return Objects.requireNonNull(inboxesByReceptor.get(receptor));
    }

    @Override
    public double membrane(int neuron) {
        return tiles[neuron / Tile.NEURONS].membrane(neuron % Tile.NEURONS);
    }

    @Override
    public void reset() {
        for (int tile = 0; tile < tiles.length; tile++) {
            emptyInboxes(tile);
            tiles[tile].reset();
        }
    }

    @Override
    public void exchange(StateExchange state) {
        for (int tile = 0; tile < tiles.length; tile++) {
            emptyInboxes(tile);
            tiles[tile].exchange(state);
        }
    }

    @Override
    public String stateLayout() {
        return Arrays.stream(tiles).map(Kernel::stateLayout).collect(Collectors.joining());
    }

    /** One receptor of all tiles. */
    private final class Inboxes implements SynapticInput {
        final Inbox[] byTile = new Inbox[tiles.length];

        Inboxes(Receptor receptor) {
            Arrays.setAll(byTile, tile -> new Inbox(tiles[tile].input(receptor)));
        }

        @Override
        public void receive(SynapseRows synapses, int source, float scale) {
            for (int synapse = synapses.starts[source], end = synapses.starts[source + 1]; synapse < end; synapse++) {
                int target = synapses.targets[synapse];
                byTile[target / Tile.NEURONS].add(target & (Tile.NEURONS - 1), scale * synapses.weight(synapse));
            }
        }

        @Override
        public double value(int neuron) {
            Inbox inbox = byTile[neuron / Tile.NEURONS];
            inbox.empty();
            return inbox.input.value(neuron % Tile.NEURONS);
        }
    }

    /** The waiting pulses of one receptor of one tile, which look to it like the synapses of a single source. */
    private static final class Inbox {
        private static final int CAPACITY = 1024;

        final SynapticInput input;
        private final int[] targets = new int[CAPACITY];
        private final float[] weights = new float[CAPACITY];
        private final SynapseRows pulses = new SynapseRows(new int[2], targets, weights);
        private int size;

        Inbox(SynapticInput input) {
            this.input = input;
        }

        void add(int target, float weight) {
            if (size == CAPACITY) {
                empty();
            }
            targets[size] = target;
            weights[size++] = weight;
        }

        void empty() {
            pulses.starts[1] = size;
            input.receive(pulses, 0, 1);
            size = 0;
        }
    }
}
