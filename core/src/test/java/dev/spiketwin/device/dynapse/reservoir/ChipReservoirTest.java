package dev.spiketwin.device.dynapse.reservoir;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.RoutingTable;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ChipReservoirTest {
    private static final CoreAddress CORE = new CoreAddress(0, 1);

    private static DynapseConfig liu(String name) {
        return new DynapseConfig(
                NetworkFile.read(Prerequisites.data("dynapse/" + name + "_reservoir.txt"))
                        .connections(),
                BiasFile.read(Prerequisites.data("dynapse/" + name + "_bias.txt"))
                        .biases());
    }

    @Test
    void presets_turnLiusBaselineFilesIntoHisTunedFiles() {
        List<NeuronAddress> neurons =
                IntStream.range(0, 256).mapToObj(CORE::neuron).toList();
        DynapseConfig baseline = liu("baseline");
        assertThat(LiuPresets.BASELINE).isEqualTo(baseline.biases().core(CORE));
        DynapseConfig tuned =
                LiuPresets.tuned(ChipReservoir.of(baseline, neurons)).config();
        assertThat(tuned.biases()).isEqualTo(liu("tuned").biases());
        assertThat(Set.copyOf(tuned.connections()))
                .isEqualTo(Set.copyOf(liu("tuned").connections()));
    }

    @Test
    void sheet_hasTheCountsOfLiusNetwork() {
        List<ReservoirTopology> sheets =
                LongStream.range(0, 10).mapToObj(ReservoirTopology::sheet).toList();
        assertThat(IntStream.range(0, 256).filter(sheets.get(0)::isInhibitory)).hasSize(51);
        assertThat(mean(sheets, sheet -> sheet.excitation().size())).isCloseTo(1327, withinPercentage(8));
        assertThat(mean(sheets, sheet -> sheet.inhibition().size())).isCloseTo(1685, withinPercentage(8));
        assertThat(mean(sheets, sheet -> sheet.input().size())).isCloseTo(83 + 69, withinPercentage(8));
    }

    private static double mean(List<ReservoirTopology> topologies, ToDoubleFunction<ReservoirTopology> count) {
        return topologies.stream().mapToDouble(count).average().orElseThrow();
    }

    @Test
    void columns_connectVerticalNeighboursWithMaassChance() {
        ReservoirTopology columns = ReservoirTopology.columns(16, 1);
        int[] joined = {0};
        columns.excitation().forEach((source, target, weight) -> {
            assertThat(source).isNotEqualTo(target);
            joined[0] += target == source + 1 && target % 16 != 0 && !columns.isInhibitory(target) ? 1 : 0;
        });
        double pairs = 4096 * 15.0 / 16 * 0.8 * 0.8;
        assertThat(joined[0] / pairs).isCloseTo(0.3 * Math.exp(-1.0 / 9), within(0.025));
    }

    @Test
    void threeColumnsFitTheChip_andFourAreRefused() {
        ChipReservoir three = ChipReservoir.place(ReservoirTopology.columns(3, 1), LiuPresets.BASELINE);
        RoutingTable routing = three.config().routing();
        assertThat(three.neurons()).hasSize(768).allMatch(neuron -> routing.camsUsed(neuron) <= 64);
        assertRefused(() -> ChipReservoir.place(ReservoirTopology.columns(4, 1), LiuPresets.BASELINE), "768");
    }

    @Test
    void withoutRecurrence_onlyNeuronsThatHearTheInputAnswer() {
        ReservoirTopology topology = ReservoirTopology.sheet(1).withoutRecurrence();
        Spikes spikes = ChipReservoir.place(topology, LiuPresets.BASELINE)
                .respond(
                        DynapseTwin.builder().calibration(Calibration.standard().withoutMismatch()),
                        Stimulus.regular(Markers.UP, 500, 1000));
        Synapses input = topology.input();
        int[] counts = spikes.counts(256);
        assertThat(IntStream.range(0, 256).filter(neuron -> counts[neuron] > 0).toArray())
                .containsExactlyInAnyOrder(
                        IntStream.range(0, input.firstOf(1)).map(input::target).toArray());
    }
}
