package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.internal.SynapseRows;

/** A current or conductance that jumps by the weight and decays exponentially. */
final class ExponentialSynapse implements SynapticInput {
    final float[] values;
    private final float[] decayFactors;

    ExponentialSynapse(PerNeuron parameters, NeuronParameter tauSeconds) {
        values = new float[parameters.size];
        decayFactors = parameters.decayFactors(tauSeconds);
    }

    void decay() {
        Decay.apply(values, decayFactors);
    }

    @Override
    public void receive(SynapseRows synapses, int source, float scale) {
        synapses.addTo(values, 0, source, scale);
    }

    @Override
    public double value(int neuron) {
        return values[neuron];
    }
}
