package dev.spiketwin.network;

/** The synaptic input of a neuron that a projection feeds. It gives the sign; weights are never negative. */
public enum Receptor {
    EXCITATORY,
    INHIBITORY,
    /** In a DPI neuron it passes through the NMDA gate; in a time-difference encoder it facilitates. */
    SLOW_EXCITATORY,
    /** DPI neurons only: adds to the leak (shunting). */
    SLOW_INHIBITORY;

    public boolean isExcitatory() {
        return this == EXCITATORY || this == SLOW_EXCITATORY;
    }
}
