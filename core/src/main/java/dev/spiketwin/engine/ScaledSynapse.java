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
