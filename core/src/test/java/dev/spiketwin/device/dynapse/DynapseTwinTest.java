package dev.spiketwin.device.dynapse;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_INHIBITORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynapseTwinTest {
    private static final Calibration IDEAL =
            Calibration.standard().withoutMismatch().withoutNoise();
    private static final CoreAddress CORE = new CoreAddress(0, 1);
    private static final NeuronAddress CELL = CORE.neuron(5);
    private static final NeuronAddress INPUT = NeuronAddress.virtual(0, 20);
    private static final int EVENT = GeneratorAddress.of(INPUT).code();
    private static final BiasSolver QUIET = BiasSolver.of(IDEAL).withMembraneTau(0.01);
    private static final BiasSolver RELAY = QUIET.withSynapse(FAST_EXCITATORY, 1e-3, 4);

    private static DynapseConfig config(BiasSolver core, Connection... connections) {
        return new DynapseConfig(List.of(connections), BoardBiases.SILENT.with(CORE, core.biases()));
    }

    private static DynapseTwin ideal(DynapseConfig config) {
        return DynapseTwin.builder().calibration(IDEAL).watch(CELL).build(config);
    }

    private static int spikesOfCell(DynapseTwin twin, long untilMicros) {
        return twin.advanceTo(untilMicros).timesMicrosOf(CELL.index()).length;
    }

    @Test
    void nominalConstants_giveThePublishedTimesForLiusReservoir() {
        BiasSolver liu = BiasSolver.of(
                Calibration.NOMINAL,
                CoreBiases.SILENT.with(Bias.IF_TAU1_N, BiasValue.low(7, 130)).with(Bias.NPDPIE_TAU_S_P, 5, 38));
        assertThat(liu.membraneTauSeconds()).isCloseTo(14e-3, withinPercentage(8));
        assertThat(liu.refractorySeconds()).isCloseTo(0.69e-3, withinPercentage(1));
        assertThat(liu.synapseTauSeconds(FAST_EXCITATORY)).isCloseTo(0.95e-3, withinPercentage(1));
        assertThat(liu.synapseTauSeconds(SLOW_EXCITATORY)).isCloseTo(7e-3, withinPercentage(4));
        assertThat(liu.with(Bias.NPDPIE_TAU_F_P, BiasValue.OFF).synapseTauSeconds(FAST_EXCITATORY))
                .isCloseTo(1.7, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 40, 150})
    void solvedRestingRate_isTheSimulatedOne(double rateHz) {
        assertThat(spikesOfCell(ideal(config(QUIET.withRestingRate(rateHz))), 4_000_000) / 4.0)
                .isCloseTo(rateHz, withinPercentage(5));
    }

    @Test
    void restingDrive_firesOnlyAboveTheRheobase() {
        assertThat(spikesOfCell(ideal(config(QUIET.withRestingDrive(0.95))), 2_000_000))
                .isZero();
        assertThat(spikesOfCell(ideal(config(QUIET.withRestingDrive(1.05))), 2_000_000))
                .isPositive();
    }

    @ParameterizedTest
    @EnumSource
    void solvedTimeConstant_isTheSimulatedOne(SynapseType type) {
        DynapseTwin twin = ideal(config(QUIET.withSynapse(type, 0.05, 0.5), new Connection(INPUT, type, 1, CELL)));
        double rest = twin.synapsePicoamps(CELL, type);
        twin.inject(0, EVENT);
        twin.advanceTo(100);
        double peak = twin.synapsePicoamps(CELL, type) - rest;
        twin.advanceTo(50_100);
        assertThat((twin.synapsePicoamps(CELL, type) - rest) / peak).isCloseTo(1 / Math.E, withinPercentage(3));
    }

    @Test
    void solvedStrength_saysHowManyCamsFire() {
        BiasSolver core = QUIET.withSynapse(FAST_EXCITATORY, 1e-3, 0.1);
        for (int cams : new int[] {9, 13}) {
            DynapseTwin twin = ideal(config(core, new Connection(INPUT, FAST_EXCITATORY, cams, CELL)));
            twin.inject(0, EVENT);
            assertThat(spikesOfCell(twin, 500_000)).isEqualTo(cams > 10 ? 1 : 0);
        }
    }

    @Test
    void darkCurrent_givesALeaklessSynapseARestingOutput() {
        CoreBiases biases = QUIET.biases().with(Bias.PS_WEIGHT_EXC_F_N, 0, 255);
        Calibration known = IDEAL.with(CircuitConstant.SYNAPSE_DARK_PA, 30)
                .with(CircuitConstant.SYNAPSE_LEAK_FLOOR_PA, 2)
                .with(CircuitConstant.SYNAPSE_JUNCTION_PA, 0.001)
                .with(CircuitConstant.SYNAPSE_GAIN_FLOOR_PA, 0.5);
        DynapseTwin.Builder board = DynapseTwin.builder().calibration(known).watch(CELL);
        assertThat(board.build(config(BiasSolver.of(known, biases))).synapsePicoamps(CELL, FAST_EXCITATORY))
                .isZero();
        BiasSolver leakless = BiasSolver.of(known, biases.with(Bias.NPDPIE_TAU_F_P, BiasValue.OFF));
        assertThat(board.build(config(leakless)).synapsePicoamps(CELL, FAST_EXCITATORY))
                .isCloseTo(0.5 * (30 / 2.0 - 1), withinPercentage(0.1));
    }

    @Test
    void nmdaGate_blocksSlowExcitationOfARestingNeuron() {
        BiasSolver open = QUIET.withSynapse(SLOW_EXCITATORY, 5e-3, 3);
        for (BiasSolver core : List.of(open, open.with(Bias.IF_NMDA_N, BiasValue.of(1, 213)))) {
            DynapseTwin twin = ideal(config(core, new Connection(INPUT, SLOW_EXCITATORY, 1, CELL)));
            twin.inject(0, EVENT);
            assertThat(spikesOfCell(twin, 100_000) > 0).isEqualTo(core == open);
        }
    }

    @Test
    void fastInhibitionOnlyCancelsInput_whileSlowInhibitionDrainsTheMembrane() {
        BiasSolver core = QUIET.withSynapse(FAST_EXCITATORY, 2e-4, 0.5)
                .withSynapse(FAST_INHIBITORY, 2e-4, 5)
                .withSynapse(SLOW_INHIBITORY, 2e-4, 1);
        NeuronAddress second = NeuronAddress.virtual(0, 21);
        double[] membranes = List.of(FAST_INHIBITORY, SLOW_INHIBITORY).stream()
                .mapToDouble(type -> {
                    DynapseTwin twin = ideal(config(
                            core,
                            new Connection(INPUT, FAST_EXCITATORY, 1, CELL),
                            new Connection(second, type, 1, CELL)));
                    twin.inject(0, EVENT);
                    twin.inject(3000, GeneratorAddress.of(second).code());
                    twin.advanceTo(3000);
                    double before = twin.membranePicoamps(CELL);
                    twin.advanceTo(4000);
                    return twin.membranePicoamps(CELL) / before;
                })
                .toArray();
        assertThat(membranes[0]).isGreaterThan(0.95);
        assertThat(membranes[1]).isCloseTo(1 / Math.E, withinPercentage(20));
    }

    @Test
    void adaptation_lengthensTheIntervals() {
        long[] times = ideal(config(QUIET.withRestingRate(100).withAdaptation(0.05, 3)))
                .advanceTo(500_000)
                .timesMicrosOf(CELL.index());
        assertThat(times[5] - times[4]).isGreaterThan((long) (1.2 * (double) (times[1] - times[0])));
    }

    @Test
    void tau2_switchesTheLeakOfOneNeuron() {
        DynapseConfig firing = config(QUIET.withRestingRate(50));
        int[] counts = ideal(firing.withBiases(firing.biases().withTau2(CELL)))
                .advanceTo(100_000)
                .counts(NeuronAddress.NEURONS);
        assertThat(counts[CELL.index()]).isZero();
        assertThat(counts[CELL.index() + 1]).isPositive();
    }

    @Test
    void generatorEvent_aliasesANeuronWithTheSameTag_unlessItsMaskLeavesTheCoreOut() {
        NeuronAddress silentSource = new NeuronAddress(2, 0, 20);
        DynapseTwin twin = ideal(config(RELAY, new Connection(silentSource, FAST_EXCITATORY, 1, CELL)));
        twin.inject(0, new GeneratorAddress(0, 0, 20, 0b1101).code());
        assertThat(spikesOfCell(twin, 50_000)).isZero();
        twin.inject(50_000, EVENT);
        assertThat(spikesOfCell(twin, 100_000)).isOne();
    }

    @Test
    void tagZero_reachesEveryEmptyCam() {
        DynapseTwin twin = ideal(config(QUIET.withSynapse(SLOW_INHIBITORY, 5e-3, 1)));
        twin.inject(0, GeneratorAddress.of(NeuronAddress.virtual(0, 0)).code());
        twin.advanceTo(1000);
        assertThat(twin.synapsePicoamps(CELL, SLOW_INHIBITORY)).isGreaterThan(100);
    }

    @Test
    void energy_ofADelayNeuronIsThePublished9614Picojoules() {
        Connection onward = new Connection(CELL, FAST_EXCITATORY, 1, new NeuronAddress(0, 2, 0));
        DynapseTwin with = ideal(config(RELAY, new Connection(INPUT, FAST_EXCITATORY, 1, CELL), onward));
        DynapseTwin without = ideal(config(RELAY));
        for (DynapseTwin twin : List.of(with, without)) {
            twin.inject(0, EVENT);
            twin.advanceTo(50_000);
        }
        assertThat(with.eventCounts().energyPicojoules() - without.eventCounts().energyPicojoules())
                .isEqualTo(9614);
    }

    @Test
    void mismatch_isLogNormalAndBelongsToTheSpecimen() {
        Calibration camsOnly = IDEAL.with(CircuitConstant.CAM_MISMATCH, 0.2).with(CircuitConstant.FLOOR_PA, 20);
        Connection[] inputs = IntStream.range(0, 256)
                .mapToObj(i -> new Connection(INPUT, FAST_EXCITATORY, 1, CORE.neuron(i)))
                .toArray(Connection[]::new);
        DynapseConfig config = config(RELAY.with(Bias.PS_WEIGHT_EXC_F_N, BiasValue.of(0, 255)), inputs);
        SummaryStatistics logs = new SummaryStatistics();
        DynapseTwin full = pulsed(camsOnly, 1, config);
        IntStream.range(0, 256)
                .forEach(i -> logs.addValue(Math.log(full.synapsePicoamps(CORE.neuron(i), FAST_EXCITATORY))));
        assertThat(logs.getStandardDeviation()).isCloseTo(0.2, withinPercentage(15));

        DynapseConfig alone = new DynapseConfig(List.of(inputs[CELL.neuron()]), config.biases());
        assertThat(full.synapsePicoamps(CELL, FAST_EXCITATORY))
                .isEqualTo(pulsed(camsOnly, 1, alone).synapsePicoamps(CELL, FAST_EXCITATORY))
                .isNotEqualTo(pulsed(camsOnly, 2, alone).synapsePicoamps(CELL, FAST_EXCITATORY));
    }

    private static DynapseTwin pulsed(Calibration calibration, long chipSeed, DynapseConfig config) {
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(calibration)
                .chipSeed(chipSeed)
                .build(config);
        twin.inject(0, EVENT);
        twin.advanceTo(100);
        return twin;
    }

    @Test
    void leavingOutSilentNeurons_changesNoSpike() {
        DynapseConfig config = config(QUIET.withRestingDrive(0.8));
        DynapseTwin.Builder board =
                DynapseTwin.builder().calibration(Calibration.standard().withoutNoise());
        Spikes pruned = board.build(config).advanceTo(1_000_000);
        IntStream.range(0, 256).forEach(i -> board.watch(CORE.neuron(i)));
        assertThat(board.build(config).advanceTo(1_000_000)).isEqualTo(pruned).isNotEqualTo(Spikes.NONE);
    }

    @Test
    void configure_keepsTheClockAndQueuedInput_andARefusalChangesNothing() {
        Connection input = new Connection(INPUT, FAST_EXCITATORY, 1, CELL);
        DynapseTwin twin = ideal(config(RELAY));
        twin.inject(30_000, EVENT);
        twin.settle(0.5);
        twin.advanceTo(20_000);
        twin.configure(config(RELAY, input));
        assertThatThrownBy(() -> twin.configure(config(RELAY, input, new Connection(INPUT, FAST_EXCITATORY, 64, CELL))))
                .hasMessageContainingAll("CAM overflow", "65");
        assertThat(twin.timeMicros()).isEqualTo(20_000);
        long[] times = twin.advanceTo(60_000).timesMicrosOf(CELL.index());
        assertThat(times).hasSize(1);
        assertThat(times[0]).isBetween(30_000L, 45_000L);
    }

    @Test
    void routing_refusesAFourthChipAndAClash() {
        RoutingTable routing = new RoutingTable();
        for (int chip = 0; chip < 3; chip++) {
            assertThat(routing.add(new Connection(CELL, FAST_EXCITATORY, 1, new NeuronAddress(chip, 0, 1))))
                    .isEmpty();
        }
        assertThat(routing.add(new Connection(CELL, FAST_EXCITATORY, 1, new NeuronAddress(3, 0, 1)))
                        .map(RoutingTable.Breach::limit))
                .contains(RoutingTable.Limit.SRAM);
        NeuronAddress namesake = new NeuronAddress(1, CELL.core(), CELL.neuron());
        assertThat(routing.add(new Connection(namesake, FAST_EXCITATORY, 1, new NeuronAddress(0, 0, 9)))
                        .map(RoutingTable.Breach::limit))
                .contains(RoutingTable.Limit.CLASH);
        assertThat(routing.add(new Connection(namesake, FAST_EXCITATORY, 1, new NeuronAddress(0, 3, 9))))
                .isEmpty();
    }
}
