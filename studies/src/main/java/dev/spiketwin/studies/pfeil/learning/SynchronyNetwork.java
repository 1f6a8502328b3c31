package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The synchrony benchmark (section 2.6.3, tables 7 and 8): ten correlated and ten independent inputs converge on one
 * neuron. A lone neuron would leave the engine's vector loops idle, so many trials, which never interact, share one
 * simulation. Trials of equal correlation and seed get the same input and initial weights.
 */
final class SynchronyNetwork {
    static final double MAX_NANOSIEMENS = 100;
    static final double SAMPLE_SECONDS = 10;
    static final int SAMPLES = 201;

    private static final int GROUP = 10;
    private static final int INPUTS = 2 * GROUP;
    private static final double RATE_HZ = 7.2;
    private static final NeuronModel NEURON = Lif.conductanceBased()
            .with(Lif.CAPACITANCE_PF, 250)
            .with(Lif.LEAK_NS, 16.6667)
            .with(Lif.REST_MV, -70)
            .with(Lif.THRESHOLD_MV, -55)
            .with(Lif.RESET_MV, -60)
            .with(Lif.REFRACTORY_S, 2e-3)
            .with(Lif.EXCITATORY_TAU_S, 2e-4);

    record Drive(double correlation, long seed) {}

    record Trial(LearningRule rule, Drive drive) {}

    /**
     * @param weights each input's weight over time, from 0 to 1, the correlated inputs first
     * @param rateHz the neuron's rate in the second half
     */
    record Outcome(List<double[]> weights, double rateHz) {
        List<double[]> group(boolean correlated) {
            return correlated ? weights.subList(0, GROUP) : weights.subList(GROUP, INPUTS);
        }

        double[] finalWeights(boolean correlated) {
            return Values.of(group(correlated), trace -> trace[SAMPLES - 1]);
        }

        double pValue() {
            return MannWhitney.pValue(finalWeights(true), finalWeights(false));
        }
    }

    private final List<Trial> trials;
    private final List<Drive> drives;
    private final List<Projection> projections = new ArrayList<>();
    private final Population inputs;
    private final Population neurons;
    private final Simulation simulation;

    private SynchronyNetwork(List<Trial> trials) {
        this.trials = trials;
        drives = trials.stream().map(Trial::drive).distinct().toList();
        Network.Builder net = Network.builder(0);
        inputs = net.input("inputs", INPUTS * drives.size());
        neurons = net.population("neurons", trials.size(), NEURON);
        trials.stream().map(Trial::rule).distinct().forEach(rule -> projections.add(net.add(projection(rule))));
        simulation = new Simulation(net.build(), 0);
    }

    static Map<Trial, Outcome> run(List<Trial> trials) {
        return new SynchronyNetwork(trials).run();
    }

    private Projection projection(LearningRule rule) {
        Synapses.Builder synapses = Synapses.builder(inputs.size(), neurons.size());
        for (int neuron = 0; neuron < trials.size(); neuron++) {
            Trial trial = trials.get(neuron);
            RandomStream random = Seeds.random(trial.drive().seed(), "initial weights");
            for (int input = 0; trial.rule().equals(rule) && input < INPUTS; input++) {
                synapses.add(
                        INPUTS * drives.indexOf(trial.drive()) + input, neuron, MAX_NANOSIEMENS * random.nextDouble());
            }
        }
        // Without a delay of its own a spike acts from the next step, which is the published 0.1 ms.
        return Projection.of(inputs, neurons, Receptor.EXCITATORY, synapses.build())
                .with(rule);
    }

    private Map<Trial, Outcome> run() {
        double[][][] weights = new double[trials.size()][INPUTS][SAMPLES];
        long[] lateSpikes = new long[trials.size()];
        double halfSeconds = SAMPLE_SECONDS * (SAMPLES - 1) / 2;
        simulation.record(
                neurons, (timeMicros, neuron) -> lateSpikes[neuron] += timeMicros >= 1e6 * halfSeconds ? 1 : 0);
        readWeights(weights, 0);
        for (int sample = 1; sample < SAMPLES; sample++) {
            simulation.inject(inputs, input(sample).shifted(simulation.timeMicros()));
            simulation.advanceTo(Math.round(1e6 * SAMPLE_SECONDS * sample));
            readWeights(weights, sample);
        }
        Map<Trial, Outcome> outcomes = new LinkedHashMap<>();
        for (int i = 0; i < trials.size(); i++) {
            outcomes.put(trials.get(i), new Outcome(Arrays.asList(weights[i]), lateSpikes[i] / halfSeconds));
        }
        return outcomes;
    }

    // Both kinds of train have no memory, so they can be drawn piece by piece.
    private Spikes input(int piece) {
        return Spikes.merge(IntStream.range(0, 2 * drives.size())
                .mapToObj(group -> {
                    Drive drive = drives.get(group / 2);
                    long seed = Seeds.derive(Seeds.derive(drive.seed(), piece), group % 2);
                    double correlation = group % 2 == 0 ? drive.correlation() : 0;
                    return SpikeSources.correlated(GROUP, RATE_HZ, correlation, SAMPLE_SECONDS, seed)
                            .mapAddresses(channel -> GROUP * group + channel);
                })
                .toList());
    }

    private void readWeights(double[][][] weights, int sample) {
        for (Projection projection : projections) {
            double[] now = simulation.weights(projection);
            Synapses synapses = projection.synapses();
            for (int input = 0; input < inputs.size(); input++) {
                for (int synapse = synapses.firstOf(input); synapse < synapses.firstOf(input + 1); synapse++) {
                    weights[synapses.target(synapse)][input % INPUTS][sample] = now[synapse] / MAX_NANOSIEMENS;
                }
            }
        }
    }
}
