package dev.spiketwin.learn.transfer;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.RoutingTable;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TransferTest {
    private static final Calibration CALIBRATION = Calibration.standard();
    private static final DynapseTwin.Builder CHIP =
            DynapseTwin.builder().chipSeed(11).stepMicros(1000);
    private static final ChipStudent STUDENT = ChipStudent.standard(CALIBRATION, 32, 8, 0.1);
    private static final HeldNoise LESSON = HeldNoise.of(1, 20, 0.2, 100);
    private static final HeldNoise EXAM = HeldNoise.of(2, 60, 0.2, 100);
    private static final ChipTransfer TRANSFER =
            ChipTransfer.of(Teachers.window(32, 1, 8, 1), STUDENT, LESSON, CALIBRATION);
    private static final DynapseConfig WIRED = TRANSFER.runOn(CHIP);

    private static double span(DynapseConfig config) {
        DynapseTwin twin = CHIP.build(config);
        twin.inject(EXAM.stimulus().events());
        return MemorySpan.of(EXAM, twin.advanceTo(EXAM.durationMicros())).seconds();
    }

    private static Map<String, Integer> camsByTargetAndType(DynapseConfig config) {
        return config.connections().stream()
                .collect(Collectors.toMap(line -> line.target() + " " + line.type(), Connection::cams, Integer::sum));
    }

    @Test
    void chip_remembersTwiceAsLongAsItsShuffle() {
        double random = span(TRANSFER.shuffled(WIRED, 1));
        assertThat(random).isGreaterThan(0.1);
        assertThat(span(WIRED)).isGreaterThan(2 * random);
    }

    @Test
    void chip_isTernaryAndFitsTheBoard() {
        RoutingTable routing = WIRED.routing();
        assertThat(STUDENT.neurons()).allMatch(neuron -> routing.camsUsed(neuron) <= 64);
        List<Connection> recurrent = WIRED.connections().stream()
                .filter(line -> !line.source().isVirtual())
                .toList();
        assertThat(recurrent).isNotEmpty().allMatch(line -> line.cams() == 1);
        assertThat(recurrent.stream().map(line -> List.of(line.source(), line.target())))
                .doesNotHaveDuplicates();
    }

    @Test
    void shuffle_keepsBiasesAndEveryNeuronsCams() {
        DynapseConfig shuffled = TRANSFER.shuffled(WIRED, 1);
        assertThat(shuffled.biases()).isEqualTo(WIRED.biases());
        assertThat(camsByTargetAndType(shuffled)).isEqualTo(camsByTargetAndType(WIRED));
    }

    @Test
    void fit_needsOnlyRecordedSpikes() {
        DynapseTwin board = CHIP.build(TRANSFER.teachingConfig());
        board.inject(TRANSFER.teachingStimulus().events());
        Spikes recorded = board.advanceTo(LESSON.durationMicros() + 500_000);
        assertThat(TRANSFER.fit(recorded)).isEqualTo(WIRED);
        assertRefused(() -> TRANSFER.fit(recorded.shifted(1_000_000_000)), "timed from the start");
    }

    @Test
    void teacherOfAnotherSize_isRefused() {
        assertRefused(
                () -> ChipTransfer.of(Teachers.random(20, 0.1, 1), STUDENT, LESSON, CALIBRATION),
                "20 units",
                "32 units");
    }

    @Test
    void lif_remembersTwiceAsLongAsItsShuffle() {
        LifTransfer student = LifTransfer.of(Teachers.window(96, 1, 8, 1), LESSON, 0.1, 1);
        ToDoubleFunction<LifTransfer> span =
                each -> MemorySpan.of(EXAM, each.respond(EXAM.spikes(), EXAM.durationMicros()))
                        .seconds();
        double random = span.applyAsDouble(student.shuffled(1));
        assertThat(random).isGreaterThan(0.1);
        assertThat(span.applyAsDouble(student)).isGreaterThan(2 * random);
    }

    @Test
    void ternaryFit_findsPlantedWeights() {
        RandomStream random = Seeds.random(1, "traces");
        double[][] traces = new double[30][400];
        Arrays.stream(traces).forEach(trace -> Arrays.setAll(trace, unused -> 1 + random.nextGaussian()));
        double[] excitation = new double[400];
        double[] inhibition = new double[400];
        Arrays.setAll(excitation, row -> traces[2][row] + traces[7][row] + traces[11][row]);
        Arrays.setAll(inhibition, row -> 2 * (traces[4][row] + traces[20][row]));
        int[] limits = new int[30];
        Arrays.fill(limits, 1);
        int[] planted = new int[30];
        planted[2] = planted[7] = planted[11] = 1;
        planted[4] = planted[20] = -1;

        TernaryFit fit = new TernaryFit(traces, 2);
        TernaryFit.Target target = fit.target(excitation, inhibition);
        assertThat(fit.solve(target, limits, 64)).isEqualTo(planted);
        assertThat(Arrays.stream(fit.solve(target, limits, 3)).map(Math::abs).sum())
                .isEqualTo(3);
    }
}
