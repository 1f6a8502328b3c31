package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.InputException;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tiles, threads and the kernel for equal LIF neurons, against the small populations that {@link KernelTest} checks. */
class LargePopulationTest {
    private static final int KINDS = 7;

    /** Neuron i hears an excitatory and an inhibitory channel that depend only on i modulo {@link #KINDS}. */
    private static final class Driven {
        final Population cells;
        final Simulation simulation;
        final List<List<Long>> spikesByNeuron = new ArrayList<>();

        Driven(NeuronModel model, int size, double weight) {
            Network.Builder net = Network.builder(0);
            Population input = net.input("input", 2 * KINDS);
            cells = net.population("cells", size, model);
            net.connect(input, cells, Receptor.EXCITATORY, byKind(0), weight);
            net.connect(input, cells, Receptor.INHIBITORY, byKind(KINDS), weight / 2);
            simulation = new Simulation(net.build(), 1);
            IntStream.range(0, size).forEach(i -> spikesByNeuron.add(new ArrayList<>()));
            simulation.record(
                    cells, (time, neuron) -> spikesByNeuron.get(neuron).add(time));
            Random random = new Random(1);
            for (long time = 0; time < 300_000; time += 200) {
                simulation.inject(input, time, random.nextInt(2 * KINDS));
            }
        }

        private static ConnectionRule byKind(int firstChannel) {
            return (sources, targets, random, pairs) ->
                    IntStream.range(0, targets).forEach(i -> pairs.add(firstChannel + i % KINDS, i));
        }
    }

    private static NeuronModel lif(boolean conductanceBased) {
        return conductanceBased ? Lif.conductanceBased() : Lif.currentBased();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void equalLifNeurons_fireAsAFewDo(boolean conductanceBased) {
        double weight = conductanceBased ? 6 : 250;
        Driven few = new Driven(lif(conductanceBased), KINDS, weight);
        Driven many = new Driven(lif(conductanceBased), 4096 + 2500, weight);
        for (long time = 10_000; time <= 300_000; time += 10_000) {
            few.simulation.advanceTo(time);
            many.simulation.advanceTo(time);
            for (int neuron : new int[] {0, 2047, 2048, 4095, 4096, 6595}) {
                assertThat(many.simulation.membrane(many.cells, neuron))
                        .isCloseTo(few.simulation.membrane(few.cells, neuron % KINDS), within(1e-3));
                assertThat(many.simulation.synapse(many.cells, neuron, Receptor.INHIBITORY))
                        .isCloseTo(
                                few.simulation.synapse(few.cells, neuron % KINDS, Receptor.INHIBITORY),
                                within(1e-4 * weight));
            }
        }
        assertSameSpikes(few, many);
    }

    @Test
    void tilesOfDpiNeurons_fireAsAFewDo() {
        Driven few = new Driven(Dpi.model(), KINDS, 200);
        Driven many = new Driven(Dpi.model(), 2 * 4096 + 5, 200);
        few.simulation.advanceTo(300_000);
        many.simulation.advanceTo(300_000);
        assertSameSpikes(few, many);
    }

    private static void assertSameSpikes(Driven few, Driven many) {
        assertThat(few.simulation.spikeCount(few.cells)).isGreaterThan(3 * KINDS);
        assertThat(IntStream.range(0, many.cells.size())
                        .filter(i -> !many.spikesByNeuron.get(i).equals(few.spikesByNeuron.get(i % KINDS))))
                .isEmpty();
    }

    @Test
    void refractoryTime_holdsUnderAHugeConductance() {
        Driven many = new Driven(Lif.conductanceBased().with(Lif.REFRACTORY_S, 20e-3), 2000, 1e6);
        many.simulation.advanceTo(300_000);
        List<Long> times = many.spikesByNeuron.get(0);
        assertThat(times).hasSizeGreaterThan(10);
        assertThat(IntStream.range(1, times.size()).mapToLong(i -> times.get(i) - times.get(i - 1)))
                .allMatch(interval -> interval >= 20_000);
    }

    @Test
    void eachTile_takesItsOwnParameters() {
        int size = 10_000;
        double[] biases = IntStream.range(0, size).mapToDouble(i -> i / 200.0).toArray();
        Driven many = new Driven(Lif.currentBased().with(Lif.BIAS_PA, biases), size, 0);
        many.simulation.advanceTo(300_000);
        assertThat(many.simulation.membrane(many.cells, 9000) + 65).isCloseTo(4.5, withinPercentage(0.1));
    }

    private static Network recurrent(int size, double noiseMillivolts) {
        Network.Builder net = Network.builder(1);
        double[] starts = new Random(1).doubles(size, 0, 10).toArray();
        Population cells = net.population(
                "cells",
                size,
                Lif.currentBased()
                        .with(Lif.BIAS_PA, 130)
                        .with(Lif.NOISE_MV, noiseMillivolts)
                        .with(Lif.START_ABOVE_REST_MV, starts));
        net.connect(cells, cells, Receptor.EXCITATORY, ConnectionRule.probability(8.0 / size), 30);
        net.connect(cells, cells, Receptor.INHIBITORY, ConnectionRule.probability(4.0 / size), 70);
        return net.build();
    }

    private static Spikes run(Network network, Simulation simulation, long toMicros) {
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(network.populations().get(0), spikes);
        simulation.advanceTo(toMicros);
        return spikes.build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void spikes_dependNeitherOnThreadsNorOnAnInterruption(double noiseMillivolts) {
        Network network = recurrent(100_000, noiseMillivolts);
        Simulation alone = new Simulation(network, 1);
        alone.advanceTo(20_000);
        byte[] saved = alone.saveState();
        Spikes expected = run(network, alone, 50_000);
        assertThat(expected.size()).isGreaterThan(10_000);

        Simulation threaded = new Simulation(network, 1);
        threaded.setThreads(3);
        threaded.advanceTo(20_000);
        assertThat(run(network, threaded, 50_000)).isEqualTo(expected);
        threaded.restoreState(saved);
        assertThat(run(network, threaded, 50_000)).isEqualTo(expected);
    }

    @Test
    void stateOfEqualNeurons_isRefusedByNoisyOnes() {
        byte[] saved = new Simulation(recurrent(2000, 0), 1).saveState();
        Simulation noisy = new Simulation(recurrent(2000, 1), 1);
        assertThatThrownBy(() -> noisy.restoreState(saved)).isInstanceOf(InputException.class);
    }
}
