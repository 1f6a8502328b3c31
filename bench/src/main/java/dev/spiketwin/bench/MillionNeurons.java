package dev.spiketwin.bench;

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

/** A second of a large CUBA network, on one thread and on two. It is a process of its own, so that its heap can be limited. */
public final class MillionNeurons {
    private static final double MEAN_SYNAPSES_EACH = 100;
    private static final long DURATION_MICROS = 1_000_000;
    private static final long WARM_UP_MICROS = 20_000;
    private static final long SEED = 1;

    /** It is met if both runs gave the same spikes in the same order. The heap is what is in use after a collection. */
    record Result(
            int neurons,
            long synapses,
            long heapMb,
            double buildS,
            double rateHz,
            double oneThreadS,
            double twoThreadsS,
            double speedUp,
            boolean met)
            implements ScalingCommand.Outcome {}

    private record Trial(double seconds, long spikes, long checksum) {}

    private MillionNeurons() {}

    public static void main(String[] arguments) {
        int neurons = Integer.parseInt(arguments[0]);
        long startNanos = System.nanoTime();
        Network network = network(neurons);
        Simulation simulation = new Simulation(network, SEED);
        double buildSeconds = (System.nanoTime() - startNanos) / 1e9;
        System.gc();
        long heapBytes =
                Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();

        Trial one = run(simulation, network.population("cells"), 1);
        Trial two = run(simulation, network.population("cells"), 2);
        System.out.println(Tables.json(new Result(
                neurons,
                network.projections().stream()
                        .mapToLong(projection -> projection.synapses().size())
                        .sum(),
                heapBytes >> 20,
                buildSeconds,
                1e6 * (double) one.spikes() / neurons / DURATION_MICROS,
                one.seconds(),
                two.seconds(),
                one.seconds() / two.seconds(),
                one.spikes() > 0 && one.spikes() == two.spikes() && one.checksum() == two.checksum())));
    }

    private static Network network(int neurons) {
        RandomStream random = Seeds.random(SEED, "start");
        double[] start = new double[neurons];
        Arrays.setAll(start, unused -> random.nextDouble(0, 10));
        NeuronModel model = Lif.currentBased()
                .with(Lif.REST_MV, -60)
                .with(Lif.RESET_MV, -60)
                .with(Lif.THRESHOLD_MV, -50)
                .with(Lif.REFRACTORY_S, 5e-3)
                .with(Lif.INHIBITORY_TAU_S, 10e-3)
                .with(Lif.BIAS_PA, 110)
                .with(Lif.START_ABOVE_REST_MV, start);
        Network.Builder network = Network.builder(SEED);
        Population cells = network.population("cells", neurons, model);
        ConnectionRule rule = ConnectionRule.probability(MEAN_SYNAPSES_EACH / neurons);
        int excitatory = neurons / 5 * 4;
        network.connect(cells, cells, Receptor.EXCITATORY, rule.fromSources(0, excitatory), 16.2);
        network.connect(cells, cells, Receptor.INHIBITORY, rule.fromSources(excitatory, neurons), 90);
        return network.build();
    }

    private static Trial run(Simulation simulation, Population cells, int threads) {
        long[] checksum = {0};
        simulation.record(cells, (micros, neuron) -> checksum[0] = Seeds.derive(checksum[0], micros << 32 | neuron));
        simulation.setThreads(threads);
        simulation.reset(SEED);
        simulation.advanceTo(WARM_UP_MICROS);
        simulation.reset(SEED);
        checksum[0] = 0;
        long startNanos = System.nanoTime();
        simulation.advanceTo(DURATION_MICROS);
        return new Trial((System.nanoTime() - startNanos) / 1e9, simulation.spikeCount(cells), checksum[0]);
    }
}
