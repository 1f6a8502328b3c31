package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.RateEqualiser;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Ten glomeruli, in which receptors drive projection neurons, whose local neurons inhibit all other glomeruli. */
final class AntennalLobe {
    static final int GLOMERULI = 10;
    static final int RECEPTORS = 6;

    // Ours.
    static final double HEADROOM = 1.5;
    static final double RECEPTOR_NS = 7;
    static final double TO_LOCAL_NS = 5;
    static final double INHIBITION_NS = 3.5;

    private static final int PROJECTION_NEURONS = 7;
    private static final int LOCAL_NEURONS = 3;

    final Network network;
    private final Population receptors;
    private final Population projecting;
    private final Population local;
    private final Projection toProjecting;
    private final Projection toLocal;
    private final Projection lateral;
    private final Projection withinGlomerulus;

    AntennalLobe() {
        NeuronModel neuron = Spikey.neuron();
        Network.Builder net = Network.builder(0);
        receptors = net.input("receptors", GLOMERULI * RECEPTORS);
        projecting = net.population("projection neurons", GLOMERULI * PROJECTION_NEURONS, neuron);
        local = net.population("local neurons", GLOMERULI * LOCAL_NEURONS, neuron);
        toProjecting = Wiring.excite(
                net,
                receptors,
                projecting,
                Wiring.all((from, to) -> from / RECEPTORS == to / PROJECTION_NEURONS),
                RECEPTOR_NS);
        toLocal = Wiring.excite(
                net,
                projecting,
                local,
                Wiring.all((from, to) -> from / PROJECTION_NEURONS == to / LOCAL_NEURONS),
                TO_LOCAL_NS);
        lateral = Wiring.inhibit(
                net,
                local,
                projecting,
                Wiring.all((from, to) -> from / LOCAL_NEURONS != to / PROJECTION_NEURONS),
                INHIBITION_NS);
        withinGlomerulus = Wiring.inhibit(
                net, local, projecting, Wiring.all((from, to) -> from / LOCAL_NEURONS == to / PROJECTION_NEURONS), 0);
        network = net.build();
    }

    /** Loads the network with room for the excitatory weights to grow. */
    SpikeyTwin load(Specimen specimen) {
        return specimen.load(
                specimen.mapper()
                        .withFullScale(receptors, HEADROOM * RECEPTOR_NS)
                        .withFullScale(projecting, HEADROOM * TO_LOCAL_NS),
                network);
    }

    /** Equalises the projection neurons and then the local ones, and returns the deviations from the median on a new trial. */
    double[] equalise(NetworkRunner runner, long seed) {
        IntFunction<Activity> trial = round -> {
            long trialSeed = Seeds.derive(seed, round);
            return runner.trial(receptors, Odours.strongest(2, trialSeed), 2, trialSeed);
        };
        setInhibition(runner, 0);
        RateEqualiser.of(runner, List.of(toProjecting)).toMedian(trial);
        RateEqualiser.of(runner, List.of(toLocal)).toMedian(trial);
        Activity fresh = trial.apply(-1);
        return List.of(fresh.ratesHz(projecting), fresh.ratesHz(local)).stream()
                .flatMapToDouble(rates -> {
                    double median = Statistics.weibullPercentile(rates, 50);
                    return Arrays.stream(rates).map(rate -> rate / median - 1);
                })
                .toArray();
    }

    /** Sets the lateral weights to a share q of their maximum. */
    void setInhibition(NetworkRunner runner, double q) {
        fill(runner, lateral, q * INHIBITION_NS);
        fill(runner, withinGlomerulus, 0);
    }

    /** The control: each glomerulus inhibits itself instead of the others. */
    void turnInhibitionInwards(NetworkRunner runner) {
        fill(runner, lateral, 0);
        fill(runner, withinGlomerulus, INHIBITION_NS);
    }

    private static void fill(NetworkRunner runner, Projection projection, double weight) {
        double[] weights = new double[projection.synapses().size()];
        Arrays.fill(weights, weight);
        runner.setWeights(projection, weights);
    }

    /** The mean rate of the projection neurons, by glomerulus and odour. */
    double[][] respond(NetworkRunner runner, List<Spikes> odours, long seed) {
        return Odours.byGlomerulus(IntStream.range(0, odours.size())
                .mapToObj(odour -> runner.trial(receptors, odours.get(odour), Odours.SECONDS, Seeds.derive(seed, odour))
                        .ratesHz(projecting))
                .toList());
    }
}
