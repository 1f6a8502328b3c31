package dev.spiketwin.studies.benchmark;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/** Four excitatory neurons to one inhibitory, joined at random, which keep each other firing. */
final class RandomLifNetwork {
    private static final double CONNECTION_PROBABILITY = 0.02;

    /** Larger networks keep the fan-in of the published size, and with it the rates and the work per neuron. */
    private static final int PUBLISHED_NEURONS = 4000;

    private final Simulation simulation;
    private final Population cells;

    private RandomLifNetwork(
            int neurons, NeuronModel model, double excitation, double inhibition, double delaySeconds, long seed) {
        RandomStream random = Seeds.random(seed, "start");
        double[] start = new double[neurons];
        Arrays.setAll(start, unused -> random.nextDouble(0, 10));
        Network.Builder net = Network.builder(seed);
        cells = net.population(
                "cells",
                neurons,
                model.with(Lif.CAPACITANCE_PF, 200)
                        .with(Lif.LEAK_NS, 10)
                        .with(Lif.REST_MV, -60)
                        .with(Lif.RESET_MV, -60)
                        .with(Lif.THRESHOLD_MV, -50)
                        .with(Lif.REFRACTORY_S, 5e-3)
                        .with(Lif.EXCITATORY_TAU_S, 5e-3)
                        .with(Lif.INHIBITORY_TAU_S, 10e-3)
                        .with(Lif.START_ABOVE_REST_MV, start));
        ConnectionRule rule =
                ConnectionRule.probability(CONNECTION_PROBABILITY * Math.min(1, (double) PUBLISHED_NEURONS / neurons));
        int excitatory = (int) (4L * neurons / 5);
        net.add(net.projection(cells, cells, Receptor.EXCITATORY, rule.fromSources(0, excitatory), excitation)
                .withDelaySeconds(delaySeconds));
        net.add(net.projection(cells, cells, Receptor.INHIBITORY, rule.fromSources(excitatory, neurons), inhibition)
                .withDelaySeconds(delaySeconds));
        simulation = new Simulation(net.build(), seed, Benchmark.STEP_MICROS);
    }

    static RandomLifNetwork currentBased(int neurons, long seed) {
        return new RandomLifNetwork(neurons, Lif.currentBased().with(Lif.BIAS_PA, 110), 16.2, 90, 0, seed);
    }

    static RandomLifNetwork conductanceBased(int neurons, long seed) {
        return new RandomLifNetwork(neurons, Lif.conductanceBased().with(Lif.BIAS_PA, 200), 4, 51, 0.8e-3, seed);
    }

    long run(long durationMicros, int threads) {
        simulation.setThreads(threads);
        simulation.advanceTo(durationMicros);
        return simulation.spikeCount(cells);
    }
}
