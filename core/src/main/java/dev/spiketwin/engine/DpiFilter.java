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

    /** The current above rest, as its mean over the coming step, which keeps the charge right at any step length. */
    final float[] meanExcess;

    private final float[] decayFactors;
    private final float[] constants;
    private final float[] rest;
    private final @Nullable DpiLongPulses longPulses;
    private boolean pulsed;

    DpiFilter(PerNeuron values, Dpi.Filter filter) {
        meanExcess = new float[values.size];
        decayFactors = values.decayFactors(filter.tauSeconds);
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

    void decay() {
        if (pulsed) {
            Decay.apply(meanExcess, decayFactors);
            if (longPulses != null) {
                longPulses.flow(this);
            }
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
            pulse(meanExcess, constants, targets[synapse], scale * weights[synapse & weightMask]);
        }
        pulsed = true;
    }

    void pulse(int neuron, float weight) {
        pulse(meanExcess, constants, neuron, weight);
        pulsed = true;
    }

    // The pulse equation keeps its form when current, gain and weight are all scaled by the step mean.
    private static void pulse(float[] meanExcess, float[] constants, int neuron, float weight) {
        int at = STRIDE * neuron;
        float excess = meanExcess[neuron];
        meanExcess[neuron] = excess
                + DpiPulse.rise(
                        constants[at + BASE] + excess, constants[at + GAIN], weight * constants[at + STEP_MEAN]);
    }

    @Override
    public double value(int neuron) {
        return rest[neuron] + meanExcess[neuron] / constants[STRIDE * neuron + STEP_MEAN];
    }

    void reset() {
        Arrays.fill(meanExcess, 0);
        pulsed = false;
        if (longPulses != null) {
            longPulses.reset();
        }
    }

    void exchange(StateExchange state) {
        state.floats(meanExcess);
        pulsed = state.value(pulsed ? 1 : 0) == 1;
        if (longPulses != null) {
            longPulses.exchange(state);
        }
    }
}
