package dev.spiketwin.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainerTest {
    private static final Trainer QUICK = Trainer.forTargets("knock").withReservoir(ReservoirKind.NONE);
    private static final Excerpt PULSES = Pulses.excerpt(90);

    private static Excerpt mitdb(int record) {
        return Excerpt.of(
                Records.open(Prerequisites.data("mitdb/" + record + ".hea")).labelled());
    }

    @Test
    void train_findsTheVentricularBeatsOfARealRecord() {
        Excerpt record = mitdb(208);
        Evaluation evaluation =
                Trainer.forTargets("V", "E").train(record.between(0, 120)).evaluate(record.between(120, 240));
        assertThat(evaluation.score().f1()).isGreaterThan(0.95);
        // From 207 to 212 s the recorded beats shrink to a fraction of their height.
        assertThat(evaluation.matches())
                .hasSize(207)
                .filteredOn(Match::isError)
                .allMatch(error -> error.timeSeconds() > 207 && error.timeSeconds() < 212);
    }

    @Test
    void train_manyRecordsServeANewPatient() {
        Model model = Trainer.forTargets("V", "E")
                .withReservoir(ReservoirKind.NONE)
                .train(
                        mitdb(106).between(0, 600),
                        mitdb(208).between(0, 600),
                        mitdb(215).between(0, 600));
        assertThat(model.evaluate(mitdb(119).between(0, 600)).score().f1()).isGreaterThan(0.9);
    }

    @Test
    void train_portableModelServesAnotherChipAndARecordingRefitsIt() {
        Model portable = Trainer.forTargets("knock").withPortable(true).train(PULSES.between(0, 40));
        assertThat(portable.withChipSeed(12).evaluate(PULSES.between(60, 90)).matches())
                .noneMatch(Match::isError);

        DynapseTwin board = DynapseTwin.builder()
                .chipSeed(13)
                .stepMicros(500)
                .build(portable.chipConfig().orElseThrow());
        portable.stimulus(PULSES, board::inject);
        Excerpt recorded = PULSES.recordedAs(board.advanceTo(90_000_000), PULSES.span());
        Model refitted = Trainer.forTargets("knock").like(portable).train(recorded.between(0, 60));
        assertThat(refitted.evaluate(recorded.between(60, 90)).matches()).noneMatch(Match::isError);
    }

    @ParameterizedTest
    @CsvSource({"ESN, false", "TRANSFER, true"})
    void train_otherReservoirs(ReservoirKind kind, boolean onChip) {
        Model model = QUICK.withReservoir(kind).train(PULSES.between(0, 60));
        assertThat(model.evaluate(PULSES.between(60, 90)).matches()).noneMatch(Match::isError);
        assertThat(model.chipConfig().isPresent()).isEqualTo(onChip);
    }

    @Test
    void train_eventsFarApart() {
        Signal signal = Signal.of("load", "", 100, Pulses.samples(900, 100, 10));
        Excerpt sparse = Excerpt.of(new LabelledSignal("sparse", signal, Pulses.events(900, 10)));
        assertThat(QUICK.train(sparse.between(0, 600))
                        .evaluate(sparse.between(600, 900))
                        .matches())
                .noneMatch(Match::isError);
    }

    @Test
    void train_anyThreadCount() {
        assertThat(QUICK.withThreads(3).train(PULSES).detect(PULSES))
                .isEqualTo(QUICK.train(PULSES).detect(PULSES));
    }

    @Test
    void train_neverSeesLabelsOutsideItsSpan() {
        List<Annotation> spoilt = PULSES.annotations().stream()
                .map(a -> a.timeSeconds() >= 20 && a.timeSeconds() < 60 ? a : new Annotation(a.timeSeconds(), "knock"))
                .toList();
        Excerpt other = Excerpt.of(new LabelledSignal("pulses", PULSES.signal(), spoilt));
        assertThat(QUICK.train(other.between(20, 60)).detect(PULSES))
                .isEqualTo(QUICK.train(PULSES.between(20, 60)).detect(PULSES));
    }

    @Test
    void train_reportsAndSkipsAGap() {
        List<String> warnings = new ArrayList<>();
        Model model = QUICK.withWarnings(warnings::add)
                .train(Pulses.excerpt(80, 250, (time, value) -> time >= 20 && time < 40 ? Double.NaN : value));
        assertThat(warnings).containsExactly("pulses: samples are missing from 20 s to 40 s");
        assertThat(model.evaluate(PULSES).matches()).noneMatch(Match::isError);
    }

    @Test
    void train_checksumFollowsTheSamples() {
        Excerpt touched = Pulses.excerpt(90, 250, (time, value) -> time == 5 ? value + 1e-6 : value);
        assertThat(QUICK.train(touched).provenance().inputs().get(0).sha256())
                .hasSize(64)
                .isNotEqualTo(QUICK.train(PULSES).provenance().inputs().get(0).sha256());
    }

    @Test
    void train_namesWhatIsWrong() {
        assertThatThrownBy(() -> Trainer.forTargets("V").train(PULSES.between(0, 30)))
                .hasMessageContaining("target label V in pulses from 0 s to 30 s; the labels there are knock, tick");
        assertThatThrownBy(() -> QUICK.train(PULSES.between(0, 4))).hasMessageContaining("only 5 annotated events");
        assertThatThrownBy(() -> PULSES.between(100, 200)).hasMessageContaining("runs from 0 s to 90 s");
        assertThatThrownBy(() -> QUICK.withBandHz(30, 2).train(PULSES)).hasMessageContaining("upper edge");
        assertThatThrownBy(() -> Trainer.forTargets("knock").train(PULSES.recordedAs(Spikes.NONE, PULSES.span())))
                .hasMessageContaining("activity never changes");
    }
}
