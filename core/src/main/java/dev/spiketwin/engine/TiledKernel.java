package dev.spiketwin.engine;

import dev.spiketwin.Seeds;
import dev.spiketwin.network.Receptor;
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
    /** This many tiles of equal LIF neurons stay in the cache, where adding a pulse costs less than posting it. */
    private static final int CACHED_TILES = 16;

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
        values.model.receptors().forEach(receptor -> inboxesByReceptor.put(receptor, new Inboxes(tiles, receptor)));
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
            inboxes.empty(tile);
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        if (tiles.length <= CACHED_TILES && tiles[0] instanceof UniformLifKernel) {
            return ScaledSynapse.joined(Arrays.stream(tiles)
                    .map(tile -> (ScaledSynapse) tile.input(receptor))
                    .toArray(ScaledSynapse[]::new));
        }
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
}
