package dev.spiketwin.device.dynapse.design;

import static dev.spiketwin.network.ConnectionRule.allToAll;
import static dev.spiketwin.network.ConnectionRule.fanIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifPlacementTest {
    private final Network.Builder net = Network.builder(1);

    @ParameterizedTest
    @CsvSource({"false, 60", "true, 1"})
    void oneDescription_firesAlikeOnTheIdealSimulatorAndOnTheTwin(boolean conductances, double weight) {
        NeuronModel model = conductances ? Lif.conductanceBased() : Lif.currentBased();
        Population input = net.input("input", 100);
        Population excitatory = net.population("excitatory", 160, model);
        Population inhibitory = net.population("inhibitory", 40, model.with(Lif.LEAK_NS, 20));
        net.connect(input, excitatory, Receptor.EXCITATORY, fanIn(20), weight);
        net.connect(excitatory, inhibitory, Receptor.EXCITATORY, fanIn(20), 2 * weight);
        net.connect(inhibitory, excitatory, Receptor.INHIBITORY, fanIn(5), weight);
        Network network = net.build();
        Placement placement = Placer.of(network).place();

        for (int inputHz : new int[] {35, 80}) {
            Random random = new Random(1);
            Spikes.Builder events = Spikes.builder();
            for (int i = 0; i < 100 * inputHz; i++) {
                events.accept(random.nextInt(1_000_000), random.nextInt(100));
            }
            Simulation ideal = new Simulation(network, 1);
            ideal.inject(input, events.build());
            ideal.advanceTo(1_000_000);
            DynapseTwin twin = DynapseTwin.builder().build(placement.config());
            twin.inject(placement.stimulus(input, events.build()).events());
            Spikes fired = twin.advanceTo(1_000_000);

            for (Population population : List.of(excitatory, inhibitory)) {
                assertThat(ideal.spikeCount(population)).isGreaterThan(10L * population.size());
                assertThat((long) placement.spikesOf(population, fired).size())
                        .as("%s at %d Hz", population, inputHz)
                        .isCloseTo(ideal.spikeCount(population), withinPercentage(25));
            }
        }
    }

    private Placement withWeights(double... weights) {
        Population input = net.input("input", weights.length);
        Population cell = net.population("cell", 1, Lif.currentBased());
        Synapses synapses = Synapses.of(weights.length, 1, allToAll(), 1, 0)
                .withWeights((source, target, weight) -> weights[source]);
        net.add(Projection.of(input, cell, Receptor.EXCITATORY, synapses));
        return Placer.of(net.build()).place();
    }

    @Test
    void commensurateWeights_becomeTheFewestExactCams() {
        Placement placement = withWeights(20, 30, 70);
        assertThat(placement.config().connections())
                .extracting(Connection::cams)
                .containsExactly(2, 3, 7);
        assertThat(placement.approximations()).noneMatch(note -> note.contains("rounded"));
    }

    @Test
    void weightsTooFarApart_areRoundedAndListed() {
        Placement placement = withWeights(0.1, 100);
        assertThat(placement.config().connections()).hasSize(1);
        assertThat(placement.approximations()).anyMatch(note -> note.contains("1 of 2 synapses vanish"));
    }

    @Test
    void whatTheChipLacks_isListed() {
        Population cells = net.population(
                "cells", 2, Lif.currentBased().with(Lif.NOISE_MV, 1).with(Lif.LEAK_NS, 10, 12));
        net.add(net.projection(cells, cells, Receptor.INHIBITORY, allToAll(), 5).withDelaySeconds(0.004));

        assertThat(String.join("\n", Placer.of(net.build()).place().approximations()))
                .contains("delay of 4.00 ms is dropped", "noise is dropped", "differ in [leak_ns]");
    }

    @Test
    void morePopulationsThanCores_shareWhenTheirNeuronsAreAlike() {
        Population input = net.input("input", 1);
        for (int i = 1; i <= 5; i++) {
            net.connect(input, net.population("p" + i, 2, Lif.currentBased()), Receptor.EXCITATORY, allToAll(), 50 * i);
        }
        List<Connection> lines = Placer.of(net.build()).place().config().connections();

        assertThat(lines).extracting(Connection::cams).containsExactly(1, 1, 2, 2, 3, 3, 4, 4, 5, 5);
        assertThat(lines.stream().map(line -> line.target().coreAddress()).distinct())
                .hasSize(1);
    }

    @Test
    void fanInBeyondTheCam_isRefused() {
        assertThatThrownBy(() -> withWeights(new Random(1).doubles(65, 1, 2).toArray()))
                .hasMessageContaining("neuron 0 has 65 synapses");
    }

    @Test
    void otherNeurons_needBiases() {
        net.population("cells", 1, Dpi.model());
        assertThatThrownBy(Placer.of(net.build())::place).hasMessageContainingAll("'cells'", "biases");
    }
}
