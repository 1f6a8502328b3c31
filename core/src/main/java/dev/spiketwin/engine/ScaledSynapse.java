package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;

/**
 * Exponential synapses of one time constant, as a row of a {@link Tile} times a common scale. A step decays only the
 * scale, and now and then the row catches up.
 */
final class ScaledSynapse implements SynapticInput {
    private static final double LEAST_SCALE = 1e-4;

    private final float[] tile;
    private final int row;
    private final int size;
    private final double decayFactor;
    private double scale;
    private float inverseScale;

    ScaledSynapse(PerNeuron values, NeuronParameter tauSeconds, float[] tile, int row) {
        this.tile = tile;
        this.row = row;
        size = values.size;
        decayFactor = StrictMath.exp(-values.stepSeconds / values.value(tauSeconds, 0));
    }

    /** The same receptor of all the tiles of a population as one input. They have one row, and one scale at any time. */
    static SynapticInput joined(ScaledSynapse[] parts) {
        float[][] tiles = Arrays.stream(parts).map(part -> part.tile).toArray(float[][]::new);
        return new SynapticInput() {
            @Override
            public void receive(SynapseRows synapses, int source, float weightScale) {
                int row = parts[0].row;
                float factor = weightScale * parts[0].inverseScale;
                for (int synapse = synapses.starts[source], end = synapses.starts[source + 1];
                        synapse < end;
                        synapse++) {
                    int target = synapses.targets[synapse];
                    tiles[target >> Tile.NEURON_BITS][row + (target & (Tile.NEURONS - 1))] +=
                            factor * synapses.weight(synapse);
                }
            }

            @Override
            public double value(int neuron) {
                return parts[neuron / Tile.NEURONS].value(neuron % Tile.NEURONS);
            }
        };
    }

    double scale() {
        return scale;
    }

    private void setScale(double newScale) {
        scale = newScale;
        inverseScale = (float) (1 / newScale);
    }

    void decay() {
        setScale(scale * decayFactor);
        if (scale < LEAST_SCALE) {
            catchUp();
        }
    }

    private void catchUp() {
        float factor = (float) scale;
        for (int i = row; i < row + size; i++) {
            tile[i] = Decay.of(tile[i], factor);
        }
        setScale(1);
    }

    @Override
    public void receive(SynapseRows synapses, int source, float weightScale) {
        synapses.addTo(tile, row, source, weightScale * inverseScale);
    }

    @Override
    public double value(int neuron) {
        return tile[row + neuron] * scale;
    }

    void reset() {
        Arrays.fill(tile, row, row + size, 0);
        setScale(1);
    }

    void exchange(StateExchange state) {
        state.floats(tile, row, size);
        setScale(state.value(scale));
    }
}
