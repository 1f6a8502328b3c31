package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Neurons that fire by themselves and inhibit a fixed number of others. The feedback can be cut, so that recorded spikes
 * arrive through the same synapses instead.
 */
final class InhibitoryNetwork {
    static final int ALL = -1;

    private static final double THRESHOLD_OFF_MV = 0;

    /** Where the network runs: the chip or a software model. */
    interface Substrate {
        /** Of one neuron, or of {@link #ALL}. */
        NeuronModel model(int neuron);

        double weight();

        double delaySeconds();

        /** Loads the projection's network with its sources and targets standing for these neurons of the whole. */
        NetworkRunner load(Network network, Projection projection, int[] sources, int[] targets, int stepMicros);
    }

    final int size;
    private final Substrate substrate;
    private final Synapses synapses;
    private final long seed;

    InhibitoryNetwork(Substrate substrate, int size, int fanIn, long seed) {
        this.substrate = substrate;
        this.size = size;
        this.seed = seed;
        synapses = Synapses.of(size, size, ConnectionRule.fanInFromOthers(fanIn), substrate.weight(), seed);
    }

    Spikes feedback(double seconds) {
        Network.Builder net = Network.builder(seed);
        Population neurons = net.population("neurons", size, substrate.model(ALL));
        Projection projection = inhibit(net, neurons, neurons, synapses);
        NetworkRunner runner = substrate.load(net.build(), projection, all(), all(), Simulation.DEFAULT_STEP_MICROS);
        runner.reset(Seeds.derive(seed, "feedback"));
        return runner.run(seconds).spikes(neurons);
    }

    /** What the neurons fire when they hear the given spikes instead of each other. */
    Spikes replay(Spikes heard, double seconds) {
        Network.Builder net = Network.builder(seed);
        Population input = net.input("replay", size);
        Population neurons = net.population("neurons", size, substrate.model(ALL));
        Projection projection = inhibit(net, input, neurons, synapses);
        return substrate
                .load(net.build(), projection, all(), all(), Simulation.DEFAULT_STEP_MICROS)
                .trial(input, heard, seconds, Seeds.derive(seed, "replay"))
                .spikes(neurons);
    }

    /**
     * The membrane of one neuron with its threshold off, under replay. The chip records one membrane a run; with the
     * feedback cut the other neurons do not matter, so they are left out.
     */
    double[] freeMembraneMillivolts(int neuron, Spikes heard, double seconds, int stepMicros) {
        IntStream.Builder found = IntStream.builder();
        synapses.forEach((source, target, weight) -> {
            if (target == neuron) {
                found.add(source);
            }
        });
        int[] sources = found.build().toArray();
        int[] channelOf = new int[size];
        Arrays.fill(channelOf, -1);
        IntStream.range(0, sources.length).forEach(channel -> channelOf[sources[channel]] = channel);

        Network.Builder net = Network.builder(seed);
        Population input = net.input("replay", sources.length);
        Population free = net.population("free", 1, substrate.model(neuron).with(Lif.THRESHOLD_MV, THRESHOLD_OFF_MV));
        Projection projection = inhibit(
                net, input, free, Synapses.of(sources.length, 1, ConnectionRule.allToAll(), substrate.weight(), seed));
        NetworkRunner runner = substrate.load(net.build(), projection, sources, new int[] {neuron}, stepMicros);
        runner.recordMembrane(free, 0);
        Spikes own = heard.filter(source -> channelOf[source] >= 0).mapAddresses(source -> channelOf[source]);
        return runner.trial(input, own, seconds, Seeds.derive(seed, neuron)).membraneMillivolts();
    }

    private Projection inhibit(Network.Builder net, Population from, Population to, Synapses wiring) {
        return net.add(Projection.of(from, to, Receptor.INHIBITORY, wiring).withDelaySeconds(substrate.delaySeconds()));
    }

    private int[] all() {
        return IntStream.range(0, size).toArray();
    }
}
