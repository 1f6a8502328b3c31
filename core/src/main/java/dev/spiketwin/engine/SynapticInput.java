package dev.spiketwin.engine;

import dev.spiketwin.network.internal.SynapseRows;

/** One receptor of all the neurons of a population. */
interface SynapticInput {
    /** Applies a spike of one source to all its targets, with the weights scaled. */
    void receive(SynapseRows synapses, int source, float scale);

    /** The present current or conductance. */
    double value(int neuron);
}
