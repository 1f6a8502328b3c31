package dev.spiketwin.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.detect.SignalLoss.Cause;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorTest {
    private static final Model MODEL = Trainer.forTargets("knock").train(Pulses.excerpt(60));
    private static final Excerpt SIGNAL = Pulses.excerpt(20);
    private static final List<Detection> DETECTIONS = MODEL.detect(SIGNAL);

    private final List<SignalLoss> losses = new ArrayList<>();

    private List<Double> errorTimes(double seconds, DoubleBinaryOperator change) {
        return errorTimes(Pulses.excerpt(seconds, 250, change));
    }

    private List<Double> errorTimes(Excerpt excerpt) {
        Evaluation evaluation = MODEL.evaluate(excerpt, new DetectorListener() {
            @Override
            public void detection(Detection detection) {}

            @Override
            public void signalLoss(SignalLoss loss) {
                losses.add(loss);
            }
        });
        return evaluation.matches().stream()
                .filter(Match::isError)
                .map(Match::timeSeconds)
                .toList();
    }

    @Test
    void evaluate_isRightFromTheFirstSecondOfAnUnseenSpan() {
        Evaluation evaluation = MODEL.evaluate(Pulses.excerpt(90).between(60.5, 85));
        assertThat(evaluation.matches()).hasSize(31).noneMatch(Match::isError);
        assertThat(evaluation.summary().durationSeconds()).isEqualTo(24.5);
        assertThat(evaluation.summary().eventCounts().orElseThrow().spikes())
                .isEqualTo(evaluation.summary().chipSpikes());
    }

    @ParameterizedTest
    @CsvSource({"250, 1", "128, 1", "1000, 1", "250, 1000", "250, 0.001", "250, -1"})
    void evaluate_otherRatesGainsAndPolarity(double rateHz, double gain) {
        assertThat(errorTimes(Pulses.excerpt(20, rateHz, (time, value) -> gain * value)))
                .allMatch(time -> gain != 1 && time < 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 5000})
    void accept_anyChunkSize(int chunk) {
        double[] samples = Pulses.samples(20, 250, 0.8);
        List<Detection> streamed = new ArrayList<>();
        try (Detector detector = MODEL.detector(250, streamed::add)) {
            for (int i = 0; i < samples.length; i += chunk) {
                detector.accept(samples, i, Math.min(chunk, samples.length - i));
            }
        }
        assertThat(streamed).hasSize(24).isEqualTo(DETECTIONS);
    }

    @Test
    void accept_decidesWithinHalfASecondAndNeverTakesItBack() {
        List<Detection> streamed = new ArrayList<>();
        Detector detector = MODEL.detector(250, streamed::add);
        for (double sample : Pulses.samples(20, 250, 0.8)) {
            detector.accept(sample);
            assertThat(streamed).isEqualTo(DETECTIONS.subList(0, streamed.size()));
            assertThat(DETECTIONS.subList(streamed.size(), DETECTIONS.size()))
                    .allMatch(undecided -> undecided.timeSeconds() > detector.timeSeconds() - 0.5);
        }
    }

    @Test
    void detect_anEarlyEndChangesNothing() {
        double end = DETECTIONS.get(9).timeSeconds() + 0.001;
        assertThat(MODEL.detect(SIGNAL.between(0, end))).isEqualTo(DETECTIONS.subList(0, 10));
    }

    @Test
    void detect_givenTimesAreLabelled() {
        assertThat(MODEL.evaluate(SIGNAL.withTimesGiven()).matches())
                .hasSize(24)
                .allSatisfy(match -> {
                    assertThat(match.isError()).isFalse();
                    assertThat(match.detection().orElseThrow().timeSeconds())
                            .isCloseTo(match.timeSeconds(), within(0.0026));
                });
    }

    @Test
    void run_bridgesSingleMissingSamples() {
        assertThat(errorTimes(20, (time, value) -> Math.round(250 * time) % 100 == 99 ? Double.NaN : value))
                .isEmpty();
        assertThat(losses).hasSize(50);
    }

    @ParameterizedTest
    @CsvSource({"NaN, MISSING", "Infinity, MISSING", "0.3, FLAT"})
    void run_survivesALostStretchAndAShiftedLevel(double filler, Cause cause) {
        assertThat(errorTimes(40, (time, value) -> time < 10 ? value : time < 22 ? filler : value + 5))
                .hasSize(15)
                .allMatch(time -> time > 10 && time < 22);
        assertThat(losses).containsExactly(new SignalLoss(new Span(10, 22), cause));
    }

    @Test
    void run_inventsNothingWhileALeadIsOff() {
        Excerpt leadOff =
                Pulses.excerpt(70, 250, (t, value) -> t < 10 || t >= 58 ? value : 0.3 + 0.01 * Math.sin(99 * t));
        assertThat(errorTimes(leadOff)).hasSize(60).allMatch(time -> time > 10 && time < 58);
        assertThat(losses).singleElement().satisfies(loss -> {
            assertThat(loss.cause()).isEqualTo(Cause.FADED);
            assertThat(loss.span().durationSeconds()).isCloseTo(48, within(3.0));
        });
    }

    @Test
    void run_recoversFromAHugeArtefact() {
        assertThat(errorTimes(40, (time, value) -> time == 10 ? 1e6 : value)).allMatch(time -> time > 9.5 && time < 14);
    }

    @Test
    void run_flatThroughout() {
        assertThatThrownBy(() -> errorTimes(5, (time, value) -> 2)).hasMessageContaining("load is flat at 2.0");
    }

    @Test
    void stimulus_playedToABoardGivesTheSameDetections() {
        Spikes.Builder builder = Spikes.builder();
        MODEL.stimulus(SIGNAL, builder);
        Spikes stimulus = builder.build();
        DynapseTwin board =
                DynapseTwin.builder().stepMicros(1000).build(MODEL.chipConfig().orElseThrow());
        board.inject(stimulus);
        Excerpt recorded = SIGNAL.recordedAs(board.advanceTo(20_000_000), SIGNAL.span());

        assertThat(MODEL.withChipSeed(99).detect(recorded)).isEqualTo(DETECTIONS);
        assertThat(IntStream.range(1, stimulus.size())
                        .mapToObj(i -> stimulus.timeMicros(i) - stimulus.timeMicros(i - 1)))
                .allMatch(gap -> gap > 0 && gap % 10 == 0);
    }

    @Test
    void chipConfig_keepsToTheChipThatTheGeneratorFeeds() {
        assertThat(MODEL.neurons()).isNotEmpty().allMatch(neuron -> neuron.chip() == 0 && neuron.core() > 0);
    }

    @Test
    void withStepMicros_halvingKeepsTheMeanRate() {
        double rateHz = MODEL.run(SIGNAL, DetectorListener.IGNORED).meanRateHz();
        assertThat(MODEL.withStepMicros(500)
                        .run(SIGNAL, DetectorListener.IGNORED)
                        .meanRateHz())
                .isNotEqualTo(rateHz)
                .isCloseTo(rateHz, within(0.05 * rateHz));
    }
}
