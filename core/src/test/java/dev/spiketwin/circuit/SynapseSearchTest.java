package dev.spiketwin.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.circuit.SynapseSearch.Method;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseTwin;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynapseSearchTest {
    private static final SpikePattern FORWARD = SpikePattern.ofMillis(0, 4);
    private static final SpikePattern REVERSED = SpikePattern.ofMillis(4, 0);
    private static final DynapseTwin.Builder CHIP = DynapseTwin.builder().calibration(Calibration.nilsson());
    private static final PatternDetector PAIR =
            PatternDetector.delays(NilssonBiases.ONE_SPIKE_DELAY, 2).balancedOn(FORWARD, Calibration.nilsson());

    private static SynapseSearch search() {
        return new SynapseSearch(CHIP, PAIR).target(FORWARD).reject(REVERSED).trials(4);
    }

    @ParameterizedTest
    @CsvSource({"nilsson,SAMPLING", "standard,SAMPLING", "standard,ANNEALING"})
    void foundDetector_tellsTheOrderInFreshTrials(String name, Method method) {
        Calibration calibration = DelayElementTest.named(name);
        DynapseTwin.Builder chip = DynapseTwin.builder().calibration(calibration);
        PatternDetector template = PatternDetector.delays(
                        DelayElement.forDelay(0.012, calibration).biases(), 2)
                .balancedOn(FORWARD, calibration);
        SynapseSearch.Result result = new SynapseSearch(chip, template)
                .target(FORWARD)
                .reject(REVERSED)
                .method(method)
                .run();
        assertThat(result.goalMet()).isTrue();
        DetectorBank bank = new DetectorBank(chip, List.of(result.detector()));
        assertThat(bank.firingShares(FORWARD, 0, 50, 99)[0]).isGreaterThanOrEqualTo(0.9);
        assertThat(bank.firingShares(REVERSED, 0, 50, 99)[0]).isLessThanOrEqualTo(0.1);
    }

    @Test
    void withoutMismatch_theOrderCannotBeToldAndTheBudgetIsSpent() {
        DynapseTwin.Builder uniform = DynapseTwin.builder()
                .calibration(Calibration.nilsson().withoutMismatch().withoutNoise());
        SynapseSearch.Result result = new SynapseSearch(uniform, PAIR)
                .target(FORWARD)
                .reject(REVERSED)
                .trials(1)
                .rounds(3)
                .run();
        assertThat(result.goalMet()).isFalse();
        assertThat(result.score()).isZero();
        assertThat(result.candidates()).isEqualTo(3 * 256);
    }

    @Test
    void seed_decidesTheResult() {
        assertThat(search().seed(5).run().detector())
                .isEqualTo(search().seed(5).run().detector())
                .isNotEqualTo(search().seed(6).run().detector());
    }

    @Test
    void cancelling_stopsBeforeTheNextTrial() {
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(() -> search().cancelledWhen(() -> asked.incrementAndGet() > 3)
                        .run())
                .isInstanceOf(CancellationException.class);
        assertThat(asked).hasValue(4);
    }

    @Test
    void contradictoryOrMisfittingPatterns_areRefused() {
        assertThatThrownBy(() -> search().reject(SpikePattern.ofMillis(-4, 0)).run())
                .hasMessageContaining("both a target and to be rejected");
        assertThatThrownBy(() -> search().reject(SpikePattern.ofMillis(0, 1, 2)).run())
                .hasMessageContaining("channel 2");
        assertThatThrownBy(() -> new SynapseSearch(CHIP, PAIR).target(FORWARD).run())
                .hasMessageContaining("something to reject");
        assertThatThrownBy(() -> PAIR.withSlots(List.of(1, 2, 1, 3))).hasMessageContaining("slot 1 is given twice");
        assertThatThrownBy(() -> new DetectorBank(CHIP, List.of(PAIR, PAIR))).hasMessageContaining("two detectors");
    }

    @Test
    void fillers_putEachSynapseInItsSlot() {
        assertThat(PAIR.withSlots(List.of(63, 2, 3, 10)).connections().stream().map(Connection::toString))
                .containsExactly(
                        "U04C00N255->0-2-U00C01N000",
                        "U04C00N128->1-1-U00C01N000",
                        "U04C00N129->2-1-U00C01N000",
                        "U04C00N255->0-6-U00C01N000",
                        "U04C00N129->1-1-U00C01N000",
                        "U04C00N255->0-52-U00C01N000",
                        "U04C00N128->2-1-U00C01N000");
    }

    @Test
    void contest_scoresTargetsMinusTheWorstRejectAndEndsHopelessTests() {
        Contest<Integer> contest = new Contest<>(List.of(0), List.of(1, 2), false, () -> false);
        AtomicInteger trials = new AtomicInteger();
        Contest.Trial<Integer> trial = (stimulus, seed) -> {
            int round = trials.getAndIncrement() / 3;
            return new int[] {stimulus == 0 || (stimulus == 2 && round == 1) ? 3 : 0};
        };
        assertThat(contest.scores(trial, new double[] {0}, 4, 1)).containsExactly(0.75);
        trials.set(0);
        contest.scores(trial, new double[] {1}, 4, 1);
        assertThat(trials).hasValue(6);
    }

    @Test
    void fieldOfANeuronThatAlwaysFires_isUniform() {
        Calibration calibration = Calibration.standard();
        PatternDetector relay = PatternDetector.correlator(
                new TypicalNeuron(calibration).relay().biases(), 1);
        ReceptiveField field = ReceptiveField.map(new DetectorBank(DynapseTwin.builder(), List.of(relay)), 1500, 1)
                .get(0);
        assertThat(field.share()).isEqualTo(1);
        assertThat(field.medianMillis(1)).isBetween(-27.5, -23.5);
        assertThat(field.interquartileRangeMillis(1)).isBetween(22.5, 26.5);
    }
}
