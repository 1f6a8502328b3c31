package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.learn.plasticity.Tempotron;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;

/**
 * The liquid of 191 neurons and its readout, the 192nd. The sizes and the input's fan-in are published; the connection
 * probabilities, weights and neuron parameters are ours.
 */
final class Liquid {
    static final int EXCITATORY = 153;
    static final int INHIBITORY = 38;
    static final double MEMBRANE_SECONDS = 10e-3;
    static final double SYNAPSE_SECONDS = 5e-3;

    static final double REST_MV = -60;
    static final double EXCITATORY_INPUT_NS = 4;
    static final double INHIBITORY_INPUT_NS = 5;
    static final double INHIBITORY_FULL_SCALE_NS = 6;
    static final int EXCITATORY_LEVEL = 4;
    static final int INHIBITORY_LEVEL = 8;

    private static final int INPUT_FAN_IN = 4;
    private static final NeuronModel NEURON = Spikey.neuron()
            .with(Lif.REST_MV, REST_MV)
            .with(Lif.RESET_MV, -70)
            .with(Lif.LEAK_NS, 1e-3 * Spikey.CAPACITANCE_PF / MEMBRANE_SECONDS);

    // With this scale, equal levels move the readout equally far up and down.
    private static final double EXCITATORY_FULL_SCALE_NS = INHIBITORY_FULL_SCALE_NS
            * Tempotron.excitatoryScale(
                    REST_MV, NEURON.value(Lif.EXCITATORY_REVERSAL_MV, 0), NEURON.value(Lif.INHIBITORY_REVERSAL_MV, 0));

    private final Network.Builder net;
    private final Population input;
    private final Population excitatory;
    private final Population inhibitory;
    private final Population readout;
    private final Projection excitation;
    private final Projection inhibition;

    /** One pattern's activity. The liquid's spikes have the addresses of the tempotron's afferents. */
    record Run(Spikes liquid, Spikes readout, Activity activity) {
        /** What the readout did from a time on. */
        Tempotron.Response responseFrom(long fromMicros) {
            int firstSpike = readout.firstIndexFrom(fromMicros);
            if (firstSpike < readout.size()) {
                return new Tempotron.Response(true, readout.timeMicros(firstSpike));
            }
            double[] membraneMillivolts = activity.membraneMillivolts();
            int stepMicros = activity.stepMicros();
            int peak = (int) (fromMicros / stepMicros);
            for (int step = peak; step < membraneMillivolts.length; step++) {
                peak = membraneMillivolts[step] > membraneMillivolts[peak] ? step : peak;
            }
            return new Tempotron.Response(false, (long) peak * stepMicros);
        }
    }

    Liquid(long seed, boolean recurrent) {
        net = Network.builder(seed);
        input = net.input("input", SegmentTask.CHANNELS);
        excitatory = net.population("excitatory", EXCITATORY, NEURON);
        inhibitory = net.population("inhibitory", INHIBITORY, NEURON);
        readout = net.population("tempotron", 1, NEURON);
        int half = SegmentTask.CHANNELS / 2;
        ConnectionRule fanIn = ConnectionRule.fanIn(INPUT_FAN_IN);
        for (Population target : List.of(excitatory, inhibitory)) {
            connect(input, target, Receptor.EXCITATORY, fanIn.fromSources(0, half), EXCITATORY_INPUT_NS);
            connect(input, target, Receptor.INHIBITORY, fanIn.fromSources(half, 2 * half), INHIBITORY_INPUT_NS);
        }
        excitation = connect(excitatory, readout, Receptor.EXCITATORY, ConnectionRule.allToAll(), 0);
        inhibition = connect(inhibitory, readout, Receptor.INHIBITORY, ConnectionRule.allToAll(), 0);
        if (recurrent) {
            connectRecurrently();
        }
    }

    private void connectRecurrently() {
        double up = EXCITATORY_LEVEL * EXCITATORY_FULL_SCALE_NS / Spikey.TOP_LEVEL;
        double down = INHIBITORY_LEVEL * INHIBITORY_FULL_SCALE_NS / Spikey.TOP_LEVEL;
        connect(
                excitatory,
                excitatory,
                Receptor.EXCITATORY,
                ConnectionRule.probability(0.05).withoutSelfConnections(),
                up);
        connect(excitatory, inhibitory, Receptor.EXCITATORY, ConnectionRule.probability(0.2), up);
        connect(inhibitory, excitatory, Receptor.INHIBITORY, ConnectionRule.probability(0.1), down);
        connect(
                inhibitory,
                inhibitory,
                Receptor.INHIBITORY,
                ConnectionRule.probability(0.2).withoutSelfConnections(),
                down);
    }

    private Projection connect(Population from, Population to, Receptor receptor, ConnectionRule rule, double weight) {
        return net.add(net.projection(from, to, receptor, rule, weight).withDelaySeconds(Spikey.DELAY_SECONDS));
    }

    NetworkRunner on(SpikeyTwin.Builder specimen) {
        return recording(specimen.build(SpikeyMapper.oneBlock()
                .withFullScale(excitatory, EXCITATORY_FULL_SCALE_NS)
                .withFullScale(inhibitory, INHIBITORY_FULL_SCALE_NS)
                .map(net.build())));
    }

    NetworkRunner ideal(int stepMicros) {
        return recording(NetworkRunner.ideal(net.build(), stepMicros));
    }

    private NetworkRunner recording(NetworkRunner runner) {
        runner.recordMembrane(readout, 0);
        return runner;
    }

    /** Writes the host's weights, from 0 to 1, to the readout. */
    void load(NetworkRunner runner, double[] weights) {
        runner.setWeights(
                excitation,
                Arrays.stream(weights, 0, EXCITATORY)
                        .map(w -> w * EXCITATORY_FULL_SCALE_NS)
                        .toArray());
        runner.setWeights(
                inhibition,
                Arrays.stream(weights, EXCITATORY, weights.length)
                        .map(w -> w * INHIBITORY_FULL_SCALE_NS)
                        .toArray());
    }

    Run present(NetworkRunner runner, SegmentTask.Pattern pattern, long durationMicros) {
        Activity activity = runner.trial(input, pattern.spikes(), 1e-6 * durationMicros, pattern.noiseSeed());
        return new Run(
                merged(activity.spikes(excitatory), activity.spikes(inhibitory)), activity.spikes(readout), activity);
    }

    // In order, which spares the builder a sort for each of thousands of patterns.
    private static Spikes merged(Spikes excitatory, Spikes inhibitory) {
        Spikes.Builder all = Spikes.builder();
        for (int e = 0, i = 0; e < excitatory.size() || i < inhibitory.size(); ) {
            if (i == inhibitory.size()
                    || (e < excitatory.size() && excitatory.timeMicros(e) <= inhibitory.timeMicros(i))) {
                all.accept(excitatory.timeMicros(e), excitatory.address(e));
                e++;
            } else {
                all.accept(inhibitory.timeMicros(i), EXCITATORY + inhibitory.address(i));
                i++;
            }
        }
        return all.build();
    }
}
