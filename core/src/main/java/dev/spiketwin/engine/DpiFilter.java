package dev.spiketwin.engine;

import dev.spiketwin.engine.internal.DpiPulse;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One DPI synapse circuit of each neuron of a population. */
final class DpiFilter implements SynapticInput {
    // A pulse needs three constants of its target. Side by side they cost one cache miss.
    private static final int BASE = 0;
    private static final int GAIN = 1;
    private static final int STEP_MEAN = 2;
    private static final int STRIDE = 3;

    /** Its row holds the current above rest, as its mean over the coming step, which keeps the charge right at any step length. */
    private final float[] tile;

    private final int row;
    private final float[] constants;
    private final float[] rest;
    private final @Nullable DpiLongPulses longPulses;

    /** Takes a row of the tile for the currents, and puts their decay factors in the next. */
    DpiFilter(PerNeuron values, Dpi.Filter filter, float[] tile, int row) {
        this.tile = tile;
        this.row = row;
        Tile.set(tile, row + Tile.ROW, values.decayFactors(filter.tauSeconds));
        rest = values.floats(filter.restPicoamps);
        constants = new float[STRIDE * values.size];
        for (int i = 0; i < values.size; i++) {
            double stepMean = values.stepMean(filter.tauSeconds, i);
            constants[STRIDE * i + BASE] = (float) (stepMean * (rest[i] + values.value(Dpi.FLOOR_PA, i)));
            constants[STRIDE * i + GAIN] = (float) (stepMean * values.value(filter.gainPicoamps, i));
            constants[STRIDE * i + STEP_MEAN] = (float) stepMean;
        }
        longPulses = values.isZero(filter.inflowPicoampsPerMilli)
                ? null
                : new DpiLongPulses(
                        values.floats(i -> values.value(filter.inflowPicoampsPerMilli, i) * 1e3 * values.stepSeconds));
    }

    void continueLongPulses() {
        if (longPulses != null) {
            longPulses.flow(this);
        }
    }

    @Override
    public void receive(SynapseRows synapses, int source, float scale) {
        if (longPulses != null) {
            for (int synapse = synapses.starts[source]; synapse < synapses.starts[source + 1]; synapse++) {
                longPulses.start(synapses.targets[synapse], scale * synapses.weight(synapse), this);
            }
            return;
        }
        int[] targets = synapses.targets;
        float[] weights = synapses.weights;
        int weightMask = synapses.weightMask;
        for (int synapse = synapses.starts[source], end = synapses.starts[source + 1]; synapse < end; synapse++) {
            pulse(tile, row, constants, targets[synapse], scale * weights[synapse & weightMask]);
        }
    }

    void pulse(int neuron, float weight) {
        pulse(tile, row, constants, neuron, weight);
    }

    // The pulse equation keeps its form when current, gain and weight are all scaled by the step mean.
    private static void pulse(float[] tile, int row, float[] constants, int neuron, float weight) {
        int at = STRIDE * neuron;
        float excess = tile[row + neuron];
        tile[row + neuron] = excess
                + DpiPulse.rise(
                        constants[at + BASE] + excess, constants[at + GAIN], weight * constants[at + STEP_MEAN]);
    }

    @Override
    public double value(int neuron) {
        return rest[neuron] + tile[row + neuron] / constants[STRIDE * neuron + STEP_MEAN];
    }

    void reset() {
        Arrays.fill(tile, row, row + rest.length, 0);
        if (longPulses != null) {
            longPulses.reset();
        }
    }

    void exchange(StateExchange state) {
        state.floats(tile, row, rest.length);
        if (longPulses != null) {
            longPulses.exchange(state);
        }
    }
}
