package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.RateEqualiser;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.List;

/** Brunel's random network, a hundred times smaller, with depressing outputs of its excitatory neurons. */
final class BalancedNetwork {
    static final int EXCITATORY = 100;
    static final int INHIBITORY = 25;
    static final int NEURONS = EXCITATORY + INHIBITORY;
    static final double TARGET_HZ = 9;

    // Ours.
    static final double WEIGHT_NS = 1.63;
    static final double SOURCE_HZ = 30;
    static final double RESET_MV = -66;
    static final ShortTermPlasticity DEPRESSION = ShortTermPlasticity.depressing(5.0 / 13, 0.1);

    private static final double PROBABILITY = 0.1;
    private static final double INHIBITION_RATIO = 4;
    private static final double HEADROOM = 2.5;
    private static final double CALIBRATION_TRIAL_SECONDS = 4;

    final Network network;
    private final Population excitatorySources;
    private final Population inhibitorySources;
    private final Population excitatory;
    private final Population inhibitory;

    BalancedNetwork(long seed) {
        NeuronModel neuron = Spikey.neuron().with(Lif.RESET_MV, RESET_MV);
        Network.Builder net = Network.builder(seed);
        excitatorySources = net.input("excitatory sources", EXCITATORY);
        inhibitorySources = net.input("inhibitory sources", INHIBITORY);
        excitatory = net.population("excitatory", EXCITATORY, neuron);
        inhibitory = net.population("inhibitory", INHIBITORY, neuron);
        ConnectionRule rule = ConnectionRule.probability(PROBABILITY);
        for (Population target : List.of(excitatory, inhibitory)) {
            Wiring.excite(net, excitatorySources, target, rule, WEIGHT_NS);
            Wiring.inhibit(net, inhibitorySources, target, rule, INHIBITION_RATIO * WEIGHT_NS);
            net.add(Wiring.delayed(net.projection(excitatory, target, Receptor.EXCITATORY, rule, WEIGHT_NS))
                    .with(DEPRESSION));
            Wiring.inhibit(net, inhibitory, target, rule, INHIBITION_RATIO * WEIGHT_NS);
        }
        network = net.build();
    }

    /** Loads the network with room for its weights to grow. */
    SpikeyTwin load(Specimen specimen) {
        SpikeyMapper mapper = specimen.mapper();
        for (Projection projection : network.projections()) {
            double ratio = projection.receptor().isExcitatory() ? 1 : INHIBITION_RATIO;
            mapper = mapper.withFullScale(projection.source(), HEADROOM * ratio * WEIGHT_NS);
        }
        return specimen.load(mapper, network);
    }

    /** Scales all the afferent weights of each neuron towards the target rate. */
    void equalise(NetworkRunner runner, long seed) {
        RateEqualiser.of(runner, network.projections())
                .toRate(TARGET_HZ, round -> run(runner, CALIBRATION_TRIAL_SECONDS, Seeds.derive(seed, round)));
    }

    void cutInhibition(NetworkRunner runner) {
        network.projections().stream()
                .filter(projection -> !projection.receptor().isExcitatory())
                .forEach(projection -> Wiring.cut(runner, projection));
    }

    void recordMembrane(NetworkRunner runner) {
        runner.recordMembrane(excitatory, 3);
    }

    Activity run(NetworkRunner runner, double seconds, long seed) {
        runner.reset(seed);
        for (Population sources : List.of(excitatorySources, inhibitorySources)) {
            runner.inject(
                    sources,
                    SpikeSources.poisson(sources.size(), SOURCE_HZ, seconds, Seeds.derive(seed, sources.name())));
        }
        return runner.run(seconds);
    }

    /** The spikes of all neurons, the inhibitory ones last. */
    Spikes spikes(Activity activity) {
        return Spikes.merge(List.of(
                activity.spikes(excitatory), activity.spikes(inhibitory).mapAddresses(neuron -> EXCITATORY + neuron)));
    }
}
