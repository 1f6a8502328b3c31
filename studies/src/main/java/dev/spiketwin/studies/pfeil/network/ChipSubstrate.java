package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Projection;

/** The inhibitory network on the chip. Replayed spikes use the drivers of the neurons that fired them. */
record ChipSubstrate(Specimen specimen, SpikeyNoise noise) implements InhibitoryNetwork.Substrate {
    // Ours; the leak gives the published rate of unconnected neurons.
    static final double LEAK_NS = 16;
    static final double WEIGHT_NS = 2.65;
    static final double TAU_S = 8e-3;

    private static final int LEVEL = 3;

    static NeuronModel neuron() {
        return Spikey.neuron()
                .with(Lif.REST_MV, -52)
                .with(Lif.THRESHOLD_MV, -62)
                .with(Lif.INHIBITORY_TAU_S, TAU_S)
                .with(Lif.LEAK_NS, LEAK_NS);
    }

    @Override
    public NeuronModel model(int neuron) {
        return neuron();
    }

    @Override
    public double weight() {
        return WEIGHT_NS;
    }

    @Override
    public double delaySeconds() {
        return 1.3e-3;
    }

    @Override
    public NetworkRunner load(Network network, Projection projection, int[] sources, int[] targets, int stepMicros) {
        SpikeyMapper mapper = specimen.mapper()
                .withPlaces(projection.source(), sources)
                .withPlaces(projection.target(), targets)
                .withFullScale(projection.source(), WEIGHT_NS * Spikey.TOP_LEVEL / LEVEL);
        return specimen.twin().noise(noise).stepMicros(stepMicros).build(mapper.map(network));
    }
}
