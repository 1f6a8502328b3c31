package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.studies.Values;
import java.util.Arrays;

/** A ring of excitatory neurons with a common pool of inhibition, and a stimulus on each half. */
final class WinnerRing {
    static final int NEURONS = 50;
    static final double REFERENCE_HZ = 50;
    static final double RUN_SECONDS = 2;

    // Ours.
    static final double REST_MV = -80;
    static final double LEAK_NS = 5;
    static final double THRESHOLD_MV = -40;
    static final double STIMULUS_NS = 12;
    static final double RECURRENT_NS = 3.8;
    static final double TO_POOL_NS = 2.15;

    private static final int POOL = 16;
    private static final int[] CENTRES = {13, 38};
    private static final double RECURRENT_SIGMA = 5;
    private static final int STIMULUS_SIGMA = 3;
    private static final int REACH = 3 * STIMULUS_SIGMA;
    private static final int SOURCES_PER_NEURON = 5;
    private static final int SOURCES_PER_STIMULUS = SOURCES_PER_NEURON * (2 * REACH + 1);
    private static final double INHIBITION_RATIO = 4;

    final Network network;
    final Projection recurrence;
    final Projection inhibition;
    private final Population sources;
    private final Population ring;

    WinnerRing(long seed) {
        NeuronModel neuron = Spikey.neuron()
                .with(Lif.REST_MV, REST_MV)
                .with(Lif.LEAK_NS, LEAK_NS)
                .with(Lif.THRESHOLD_MV, THRESHOLD_MV);
        Network.Builder net = Network.builder(seed);
        sources = net.input("stimuli", CENTRES.length * SOURCES_PER_STIMULUS);
        ring = net.population("ring", NEURONS, neuron);
        Population pool = net.population("pool", POOL, neuron);
        Synapses.Builder stimuli = Synapses.builder(sources.size(), NEURONS);
        for (int source = 0; source < sources.size(); source++) {
            int offset = source % SOURCES_PER_STIMULUS / SOURCES_PER_NEURON - REACH;
            stimuli.add(
                    source,
                    CENTRES[source / SOURCES_PER_STIMULUS] + offset,
                    STIMULUS_NS * bell(offset, STIMULUS_SIGMA));
        }
        net.add(Wiring.delayed(Projection.of(sources, ring, Receptor.EXCITATORY, stimuli.build())));
        Synapses neighbours = Synapses.of(
                        NEURONS, NEURONS, ConnectionRule.allToAll().withoutSelfConnections(), 0, seed)
                .withWeights((from, to, unused) -> RECURRENT_NS * bell(distance(from, to), RECURRENT_SIGMA));
        recurrence = net.add(Wiring.delayed(Projection.of(ring, ring, Receptor.EXCITATORY, neighbours)));
        Wiring.excite(net, ring, pool, ConnectionRule.probability(0.6), TO_POOL_NS);
        inhibition = Wiring.inhibit(net, pool, ring, ConnectionRule.allToAll(), INHIBITION_RATIO * TO_POOL_NS);
        network = net.build();
    }

    /** Each neuron's mean rate when the second stimulus has a given rate. */
    double[] profile(NetworkRunner runner, double rivalHz, int runs, long seed) {
        double[] sourceRates =
                Values.of(sources.size(), source -> source < SOURCES_PER_STIMULUS ? REFERENCE_HZ : rivalHz);
        double[] profile = new double[NEURONS];
        for (int run = 0; run < runs; run++) {
            long runSeed = Seeds.derive(Seeds.derive(seed, Math.round(rivalHz)), run);
            double[] rates = runner.trial(
                            sources, SpikeSources.poisson(sourceRates, RUN_SECONDS, runSeed), RUN_SECONDS, runSeed)
                    .ratesHz(ring);
            Arrays.setAll(profile, neuron -> profile[neuron] + rates[neuron] / runs);
        }
        return profile;
    }

    /** The total rate of the half around the first stimulus, which is neurons 1 to 25. */
    static double referenceHz(double[] profile) {
        return Arrays.stream(profile, 1, NEURONS / 2 + 1).sum();
    }

    static double rivalHz(double[] profile) {
        return profile[0] + Arrays.stream(profile, NEURONS / 2 + 1, NEURONS).sum();
    }

    private static int distance(int from, int to) {
        return Math.min(Math.abs(from - to), NEURONS - Math.abs(from - to));
    }

    private static double bell(double distance, double sigma) {
        return StrictMath.exp(-distance * distance / (2 * sigma * sigma));
    }
}
