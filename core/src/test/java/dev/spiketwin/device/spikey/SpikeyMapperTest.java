package dev.spiketwin.device.spikey;

import static dev.spiketwin.network.ConnectionRule.allToAll;
import static dev.spiketwin.network.ConnectionRule.fanIn;
import static dev.spiketwin.network.ConnectionRule.oneToOne;
import static dev.spiketwin.network.Receptor.EXCITATORY;
import static dev.spiketwin.network.Receptor.INHIBITORY;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.ShortTermPlasticity;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class SpikeyMapperTest {
    private final Network.Builder net = Network.builder(1);

    @Test
    void fullBlock_fitsAndOneMoreSourceDoesNot() {
        Population cells = cells("cells", 192);
        net.connect(cells, cells, INHIBITORY, oneToOne(), 3);
        net.connect(net.input("input", 64), cells, EXCITATORY, allToAll(), 3);
        assertThat(map().driversUsed()).isEqualTo(256);
        assertThat(map().neuronsUsed()).isEqualTo(192);
        assertThat(map().synapsesUsed()).isEqualTo(192 + 64 * 192);

        net.connect(net.input("more", 1), cells, EXCITATORY, allToAll(), 3);

        onlyMisfit()
                .isEqualTo(
                        "block 0 needs 257 line drivers, 192 for projecting neurons and 65 for external sources; it has 256");
    }

    @Test
    void neuronsThatDoNotProject_leaveTheirDriversToInputs() {
        net.connect(net.input("input", 256), cells("cells", 192), EXCITATORY, allToAll(), 3);

        assertThat(map().driversUsed()).isEqualTo(256);
    }

    @Test
    void tooManyNeurons_needTheSecondBlock() {
        cells("cells", 193);

        onlyMisfit().isEqualTo("the network has 193 neurons; one block takes 1 to 192");
        assertThat(SpikeyMapper.twoBlocks().misfits(net.build())).isEmpty();
    }

    @Test
    void twoBlocks_splitWhereTheDriversSuffice() {
        Population first = cells("first", 150);
        Population second = cells("second", 150);
        for (Population cells : List.of(first, second)) {
            net.connect(cells, cells, EXCITATORY, fanIn(20), 1);
            net.connect(net.input("into " + cells, 100), cells, EXCITATORY, allToAll(), 1);
        }

        SpikeyConfig config = SpikeyMapper.twoBlocks().map(net.build());

        assertThat(Arrays.stream(config.circuits(first)).max()).hasValue(149);
        assertThat(Arrays.stream(config.circuits(second)).min()).hasValue(192);
    }

    @Test
    void twoBlocks_cannotConnectAllToAll() {
        Population cells = cells("cells", 200);
        net.connect(cells, cells, EXCITATORY, allToAll(), 1);

        assertThat(SpikeyMapper.twoBlocks().misfits(net.build()))
                .contains("200 neurons project into block 0; only 192 of its line drivers can listen to neurons");
    }

    @Test
    void twoSetsOfVoltages_goToEvenAndOddNeurons_andAThirdIsRefused() {
        Population usual = cells("usual", 96);
        Population eager = net.population("eager", 50, Spikey.neuron().with(Lif.THRESHOLD_MV, -60));
        assertThat(Arrays.stream(map().circuits(usual)).map(circuit -> circuit % 2))
                .containsOnly(0);
        assertThat(Arrays.stream(map().circuits(eager)).map(circuit -> circuit % 2))
                .containsOnly(1);

        net.population("third", 1, Spikey.neuron().with(Lif.REST_MV, -70));

        onlyMisfit().contains("3 sets of voltages", "neuron 0 of 'third' (rest -70.0");
    }

    @Test
    void setOfVoltagesBesideAnother_hasOnlyHalfTheNeurons() {
        cells("usual", 98);
        net.population("eager", 1, Spikey.neuron().with(Lif.THRESHOLD_MV, -60));

        onlyMisfit().contains("neuron 96 of 'usual' finds no free", "a half has 96 neurons", "(and 1 more like it)");
    }

    @Test
    void neuronWithBothSigns_isRefused_butAChannelGetsTwoDrivers() {
        Population input = net.input("input", 2);
        Population cells = cells("cells", 2);
        net.connect(input, cells, EXCITATORY, oneToOne(), 1);
        net.connect(input, cells, INHIBITORY, oneToOne(), 1);
        assertThat(map().drivers(input, 0)).hasSize(2);

        net.connect(cells, cells, EXCITATORY, oneToOne(), 1);
        net.connect(cells, cells, INHIBITORY, oneToOne(), 1);

        onlyMisfit().startsWith("neuron 0 of 'cells' both excites and inhibits");
    }

    @Test
    void neuronWithUnlikeProjections_isRefusedWithTheDifference() {
        Population a = cells("a", 1);
        Population b = cells("b", 1);
        Population c = cells("c", 1);
        Population slow = net.population("slow", 1, Spikey.neuron().with(Lif.EXCITATORY_TAU_S, 0.02));
        List.of(a, b, c).forEach(source -> net.connect(source, a, EXCITATORY, allToAll(), 1));
        net.connect(a, slow, EXCITATORY, allToAll(), 1);
        net.add(net.projection(b, b, EXCITATORY, allToAll(), 1).with(ShortTermPlasticity.depressing(0.4, 0.1)));
        net.add(net.projection(c, c, EXCITATORY, allToAll(), 1).with(SpikeyStdp.ofStepNanosiemens(1)));

        assertThat(misfits())
                .satisfiesExactly(
                        first -> assertThat(first).contains("'a'", "time constants of 0.02 and 0.005"),
                        second -> assertThat(second).contains("'b'", "short-term plasticity"),
                        third -> assertThat(third).contains("'c'", "learning rule"));
    }

    @Test
    void shortTermTimeConstants_followTheParityOfTheirDrivers() {
        Population cells = cells("cells", 4);
        Population brief = depressed("brief", cells, 0.05);
        Population lasting = depressed("lasting", cells, 0.5);
        assertThat(map().drivers(brief, 0)[0] % 2)
                .isEqualTo(map().drivers(brief, 1)[0] % 2)
                .isNotEqualTo(map().drivers(lasting, 0)[0] % 2);

        depressed("third", cells, 0.1);

        onlyMisfit().contains("3 short-term time constants");
    }

    @Test
    void everyValueOutOfRange_isListedAtOnce() {
        Population input = net.input("input", 1);
        Population cells = net.population(
                "cells",
                3,
                Spikey.neuron()
                        .with(Lif.CAPACITANCE_PF, 250)
                        .with(Lif.BIAS_PA, 100)
                        .with(Lif.LEAK_NS, 20, 20, 500));
        net.add(net.projection(input, cells, EXCITATORY, allToAll(), 41).withDelaySeconds(0.005));
        net.add(net.projection(input, cells, INHIBITORY, allToAll(), 1)
                .with(ShortTermPlasticity.facilitating(0.1, 0.5))
                .with((synapses, weights) -> null));

        assertRefused(
                this::map,
                "capacitance_pf 250.0",
                "set rest_mv to -60.0",
                "neuron 2 of 'cells' has leak_ns 500.0",
                "a delay of 0.005 s",
                "a weight of 41.0 nS",
                "facilitation takes 0.035 to 0.2",
                "expected a SpikeyStdp");
    }

    @Test
    void otherNeuronModels_areRefused() {
        net.population("currents", 1, Lif.currentBased());

        onlyMisfit().isEqualTo("'currents' has CURRENT_LIF neurons; the chip's are CONDUCTANCE_LIF");
    }

    @Test
    void secondSynapseBetweenAPair_isRefused() {
        Population cells = cells("cells", 1);
        net.connect(cells, cells, EXCITATORY, allToAll(), 1);
        net.connect(cells, cells, EXCITATORY, allToAll(), 2);

        onlyMisfit().contains("a second time");
    }

    @Test
    void twoLookUpTables_areRefused() {
        Population cells = cells("cells", 1);
        SpikeyStdp rule = SpikeyStdp.ofStepNanosiemens(1);
        net.add(net.projection(net.input("a", 1), cells, EXCITATORY, allToAll(), 1)
                .with(rule));
        net.add(net.projection(net.input("b", 1), cells, EXCITATORY, allToAll(), 1)
                .with(rule.withTables(new int[16], new int[16])));

        onlyMisfit().contains("look-up tables");
    }

    @Test
    void weightBetweenLevels_isRoundedBothWaysWithoutBias() {
        Population input = net.input("input", 100);
        Projection projection = net.connect(input, cells("cells", 100), EXCITATORY, allToAll(), 3.3);
        SpikeyMapper mapper = SpikeyMapper.oneBlock().withFullScale(input, 15);

        int[] levels = SpikeyTwin.builder().build(mapper.map(net.build())).levels(projection);

        assertThat(levels).containsOnly(3, 4);
        assertThat(Arrays.stream(levels).average().orElseThrow()).isCloseTo(3.3, within(0.02));
        assertThat(mapper.withRoundingSeed(2).map(net.build()).levels).isNotEqualTo(levels);
        assertThat(mapper.withFullScale(input, 3).misfits(net.build()).get(0))
                .contains("3.3 nS; its drivers' top level is 3.0");
    }

    @Test
    void changes_sayWhatTheChipWillDoInstead() {
        Population input = net.input("input", 2);
        Population cells = net.population("cells", 2, Spikey.neuron().with(Lif.NOISE_MV, 1));
        net.add(net.projection(input, cells, EXCITATORY, oneToOne(), 2.5)
                .with(ShortTermPlasticity.depressing(0.4, 0.1)));

        assertThat(String.join(
                        "\n",
                        SpikeyMapper.oneBlock()
                                .withFullScale(input, 15)
                                .map(net.build())
                                .approximations()))
                .contains(
                        "noise_mv", "no delay", "0.4 becomes 0.385", "2 of 2 weights are rounded to steps of 1.00 nS");
    }

    @Test
    void places_areKeptOrRefused() {
        Population input = net.input("input", 1);
        Population cells = cells("cells", 2);
        net.connect(input, cells, EXCITATORY, allToAll(), 1);
        net.connect(cells, cells, EXCITATORY, allToAll(), 1);
        SpikeyMapper mapper = SpikeyMapper.oneBlock().withPlaces(cells, 17, 5);

        assertThat(mapper.map(net.build()).circuits(cells)).containsExactly(17, 5);
        assertThat(mapper.withPlaces(input, 9).map(net.build()).drivers(input, 0))
                .containsExactly(9);
        assertThat(mapper.withPlaces(input, 17).misfits(net.build()).get(0)).contains("line driver 17, which is taken");
        assertThat(mapper.withPlaces(cells, 5, 5).misfits(net.build()).get(0))
                .contains("neuron circuit 5, which is taken");
        assertThatThrownBy(() -> mapper.withPlaces(cells, 0, 192)).hasMessageContaining("expected 0 to 191");
        assertThat(mapper.misfits(Network.builder(1).build()).get(0)).contains("'cells', which is of another network");
    }

    private Population cells(String name, int size) {
        return net.population(name, size, Spikey.neuron());
    }

    private Population depressed(String name, Population target, double tauSeconds) {
        Population input = net.input(name, 2);
        net.add(net.projection(input, target, EXCITATORY, allToAll(), 1)
                .with(ShortTermPlasticity.depressing(0.4, tauSeconds)));
        return input;
    }

    private SpikeyConfig map() {
        return SpikeyMapper.oneBlock().map(net.build());
    }

    private List<String> misfits() {
        return SpikeyMapper.oneBlock().misfits(net.build());
    }

    private AbstractStringAssert<?> onlyMisfit() {
        return assertThat(misfits()).singleElement(InstanceOfAssertFactories.STRING);
    }
}
