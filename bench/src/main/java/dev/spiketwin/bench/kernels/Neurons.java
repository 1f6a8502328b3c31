package dev.spiketwin.bench.kernels;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One step of one neuron, in a population that stays below its threshold. */
@OperationsPerInvocation(Neurons.COUNT)
public class Neurons extends Measured {
    public static final int COUNT = 4096;

    private final Simulation currentEqual = population(Lif.currentBased());
    private final Simulation currentMismatched = population(mismatched(Lif.currentBased()));
    private final Simulation conductanceEqual = population(Lif.conductanceBased());
    private final Simulation conductanceMismatched = population(mismatched(Lif.conductanceBased()));
    private final Simulation dpi = population(Dpi.model().with(Dpi.DC_PA, 1));
    private final Simulation adEx = population(AdEx.model().with(AdEx.BIAS_PA, 100));

    private static NeuronModel mismatched(NeuronModel lif) {
        return lif.with(
                Lif.LEAK_NS,
                IntStream.range(0, COUNT).mapToDouble(i -> 8 + 4.0 * i / COUNT).toArray());
    }

    private static Simulation population(NeuronModel model) {
        Network.Builder network = Network.builder(1);
        network.population("cells", COUNT, model);
        return new Simulation(network.build(), 1);
    }

    static void step(Simulation simulation) {
        simulation.advanceTo(simulation.timeMicros() + simulation.stepMicros());
    }

    @Benchmark
    public void currentLifEqual() {
        step(currentEqual);
    }

    @Benchmark
    public void currentLifMismatched() {
        step(currentMismatched);
    }

    @Benchmark
    public void conductanceLifEqual() {
        step(conductanceEqual);
    }

    @Benchmark
    public void conductanceLifMismatched() {
        step(conductanceMismatched);
    }

    @Benchmark
    public void dpi() {
        step(dpi);
    }

    @Benchmark
    public void adEx() {
        step(adEx);
    }
}
