package dev.spiketwin.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.testing.Prerequisites;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScoreTest {
    private static final EventLabels VENTRICULAR = EventLabels.heartbeats(List.of("V", "E"), List.of());

    private static List<Annotation> marks(String text) {
        return Arrays.stream(text.split(" ", -1))
                .map(mark -> new Annotation(Double.parseDouble(mark.substring(1)), mark.substring(0, 1)))
                .toList();
    }

    /** Scores the span from 1 to 100 s. A mark is a label and a time, as in V3.5. */
    private static Score score(String reference, String found) {
        Signal signal = Signal.of("ecg", "mV", 1, new double[200]);
        List<Detection> detections = marks(found).stream()
                .map(mark -> new Detection(mark.timeSeconds(), mark.label().equals("V") ? "V" : Detection.OTHER, 0))
                .toList();
        Excerpt excerpt = Excerpt.of(new LabelledSignal("test", signal, marks(reference)));
        return Score.of(Score.match(excerpt.between(1, 100), VENTRICULAR, detections));
    }

    @Test
    void match_countsEveryKindOfError() {
        Score score = score("V2 E3 V4 V5 N6 N7 N8 V9", "V2 V3 o4 V6 o7 V9 V10 o11");
        assertThat(List.of(score.truePositives(), score.falseNegatives(), score.falsePositives()))
                .containsExactly(3L, 2L, 2L);
        assertThat(List.of(score.events(), score.missedEvents(), score.inventedEvents()))
                .containsExactly(8L, 2L, 2L);
        assertThat(score.f1()).isEqualTo(0.6);
        assertThat(score.eventSensitivity()).isEqualTo(0.75);
    }

    @Test
    void match_windowIs150Milliseconds() {
        assertThat(score("V2 V4", "V2.15 V3.85").f1()).isEqualTo(1);
        assertThat(score("V2 V4", "V2.151 V3.849").f1()).isZero();
    }

    @Test
    void match_givesAnEventOnlyItsNearestDetection() {
        Score score = score("V2", "V1.9 o2.05");
        assertThat(List.of(score.truePositives(), score.falseNegatives(), score.falsePositives()))
                .containsExactly(0L, 1L, 1L);
    }

    @Test
    void match_alarmOnFusionOrUnclassifiableCountsForNothing() {
        Score score = score("V2 F3 Q4 F5", "V2 V3 V4");
        assertThat(score.f1()).isEqualTo(1);
        assertThat(score.missedEvents()).isOne();
    }

    @Test
    void match_leavesOutMarksAndFlutter() {
        assertThat(score("+1.5 V2 ~3 [4 !5 ]6", "V2 V5").toString()).contains("F1 1.000", "of 1 events");
    }

    @Test
    void match_pairsAcrossTheEdgeOfTheSpan() {
        Score score = score("V0.95 V99.95", "V1.02 V100.02");
        assertThat(List.of(score.events(), score.truePositives(), score.falsePositives()))
                .containsExactly(1L, 1L, 0L);
    }

    @Test
    void gross_weighsEventsAlike() {
        assertThat(Score.gross(List.of(score("V2 V3 V4", "V2 V3 V4"), score("V2", "o2")))
                        .sensitivity())
                .isEqualTo(0.75);
    }

    @Test
    void match_countsThePublishedBeatsOfRecord207() {
        Excerpt record =
                Excerpt.of(Records.open(Prerequisites.data("mitdb/207.hea")).labelled());
        Score score = Score.of(Score.match(record, VENTRICULAR, List.of()));
        assertThat(List.of(score.events(), score.falseNegatives())).containsExactly(1860L, 210L);
    }

    @Test
    void labels_followEc57OnlyForHeartbeats() {
        EventLabels beats = EventLabels.inferred(List.of("V"), List.of(), marks("N1 N2 V3 +4"));
        EventLabels others = EventLabels.inferred(List.of("x"), List.of("c"), marks("F1 F2 x3 +4"));
        assertThat(List.of("V", "F", "+", "PAC").stream().map(beats::truthOf))
                .containsExactly(Truth.TARGET, Truth.NEUTRAL, Truth.NO_EVENT, Truth.OTHER);
        assertThat(List.of("x", "F", "+", "c").stream().map(others::truthOf))
                .containsExactly(Truth.TARGET, Truth.OTHER, Truth.OTHER, Truth.NO_EVENT);
    }

    @Test
    void labels_firstTargetCannotBeOther() {
        assertThatThrownBy(() -> EventLabels.plain(List.of("other"), List.of())).hasMessageContaining("'other'");
    }
}
