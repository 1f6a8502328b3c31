package dev.spiketwin.device.spikey;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;

/** The chip's sizes and defaults. Times are biological, at the standard speed-up of 10,000. */
public final class Spikey {
    public static final int NEURONS_PER_BLOCK = 192;
    public static final int DRIVERS_PER_BLOCK = 256;
    public static final int BLOCKS = 2;

    /** A synapse stores a level from 0, which is off, to this. */
    public static final int TOP_LEVEL = 15;

    public static final double CAPACITANCE_PF = 200;

    /** The usual delay of every synapse. */
    public static final double DELAY_SECONDS = 1e-3;

    /** The usual conductance of an excitatory synapse at the top level. */
    static final double EXCITATORY_FULL_SCALE_NS = 5;

    /** The usual conductance of an inhibitory synapse at the top level. */
    static final double INHIBITORY_FULL_SCALE_NS = 15;

    static final int NEURONS = BLOCKS * NEURONS_PER_BLOCK;
    static final int DRIVERS = BLOCKS * DRIVERS_PER_BLOCK;

    private Spikey() {}

    /** The default neuron: rest -65, threshold -55 and reset -80 mV, a leak of 20 nS, 1 ms refractory, 5 ms synapses. */
    public static NeuronModel neuron() {
        return Lif.conductanceBased()
                .with(Lif.CAPACITANCE_PF, CAPACITANCE_PF)
                .with(Lif.LEAK_NS, 20)
                .with(Lif.REST_MV, -65)
                .with(Lif.THRESHOLD_MV, -55)
                .with(Lif.RESET_MV, -80)
                .with(Lif.EXCITATORY_REVERSAL_MV, 0)
                .with(Lif.INHIBITORY_REVERSAL_MV, -80)
                .with(Lif.REFRACTORY_S, 1e-3)
                .with(Lif.EXCITATORY_TAU_S, 5e-3)
                .with(Lif.INHIBITORY_TAU_S, 5e-3);
    }
}
