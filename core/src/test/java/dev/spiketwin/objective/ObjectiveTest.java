package dev.spiketwin.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveTest {
    private static final String SMALL =
            "task: detect-interval\ntargetMs: 20\nrejectMs: [40]\nbudget: {candidates: 40}\n";

    @TempDir
    Path folder;

    private Objective objective(String text) throws IOException {
        return Objective.read(Files.writeString(folder.resolve("goal.yaml"), text));
    }

    private List<String> written(Outcome outcome) {
        return outcome.write(folder.resolve("out")).stream()
                .map(file -> file.getFileName().toString())
                .toList();
    }

    @Test
    void withoutNoiseOrJitter_trialsCountOnce() throws IOException {
        Outcome outcome = objective(SMALL + "chip: {noise: false}\nvalidation: {jitter: 0}")
                .run();
        assertThat(outcome.rates().values()).containsExactly(new Proportion(1, 1), new Proportion(0, 1));
        assertThat(outcome.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(outcome.warnings()).singleElement().asString().contains("count once");
        assertThat(outcome.internalResult().conclusion()).contains("at least 0.9 takes 35 different trials");
        assertThat(written(outcome)).containsExactly("report.html", "result.json");
    }

    @Test
    void oneRejectedClass_failsAloneThoughTheOthersWouldHideIt() throws IOException {
        Outcome outcome = objective(SMALL.replace("[40]", "[20.01, 40, 60]").replace("candidates: 40", "candidates: 8")
                        + "require: {minHitRate: 0.7, maxFalseAlarmRate: 0.4}")
                .run();
        assertThat(outcome.rates()).hasSize(4);
        assertThat(outcome.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(written(outcome)).containsExactly("report.html", "result.json");
    }

    @Test
    void longerGap_isToldFromItsNeighbours() throws IOException {
        String text = "task: detect-interval\ntargetMs: 30\nrejectMs: [0, 10, 20, 40, 50]\nbudget: {candidates: 200}";
        assertThat(objective(text).run().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void gapThatNoCircuitMakes_isUnmetWithTheReason() throws IOException {
        Outcome outcome = objective(SMALL.replace("20", "2")).run();
        assertThat(outcome.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(written(outcome)).containsExactly("report.html", "result.json");
        assertThat(folder.resolve("out/report.html")).content().contains("no such circuit can be built");
    }

    @Test
    void validationSeed_changesTheTrialsAndNotTheSearch() throws IOException {
        JsonNode first = objective(SMALL).run().internalResult().json();
        JsonNode other = objective(SMALL + "validation: {seed: 2}")
                .run()
                .internalResult()
                .json();
        assertThat(objective(SMALL).withThreads(2).run().internalResult().json())
                .isEqualTo(first);
        assertThat(first.get("candidates").asInt()).isEqualTo(40);
        assertThat(other.get("solution")).isEqualTo(first.get("solution"));
        assertThat(other.get("validated_s")).isNotEqualTo(first.get("validated_s"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"interval", "patterns", "keyword", "heartbeats"})
    void interrupt_cancels(String example) {
        Objective objective = Objective.read(Path.of("../examples/objectives/" + example + ".yaml"))
                .withProgress((stage, done, total) -> Thread.currentThread().interrupt());
        try {
            assertThatThrownBy(objective::run).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void recordedEvents_areSplitInTime_andAPowerBudgetCanFailThem() throws IOException {
        LabelledSignal ecg = SyntheticEcg.seeded(3)
                .withDurationSeconds(60)
                .withVentricularBeats(0.3)
                .generate();
        SignalCsv.write(folder.resolve("data/ecg.csv"), List.of(ecg.signal()));
        AnnotationFiles.writeCsv(folder.resolve("data/labels.csv"), ecg.annotations());
        String text = """
                task: detect-events
                targets: V
                recordings: [{record: data\\ecg.csv, labels: data/labels.csv, to: 58s}]
                require: {minSensitivity: 0.3, minPrecision: 0.3}
                validation: {share: 50%}
                budget: {neurons: 30, microwatts: 0.5, candidates: 1}
                """;
        Outcome outcome = objective(text).run();
        long lateTargets = ecg.annotations().stream()
                .filter(beat -> beat.label().equals("V") && beat.timeSeconds() >= 29 && beat.timeSeconds() < 58)
                .count();
        assertThat(outcome.rates().get("sensitivity").trials()).isEqualTo(lateTargets);
        JsonNode checks = outcome.internalResult().json().get("checks");
        assertThat(checks.findValuesAsText("verdict")).containsExactly("pass", "pass", "pass", "fail");
        assertThat(checks.get(2).get("measured").asInt()).isEqualTo(24);
        assertThat(written(outcome)).containsExactly("report.html", "result.json");

        Files.copy(folder.resolve("data/ecg.csv"), folder.resolve("copy.csv"));
        assertThatThrownBy(() -> objective(
                        text.replace("share: 50%", "recordings: {record: copy.csv, labels: data/labels.csv}")))
                .hasMessageContaining("line 5: validation.recordings overlaps recordings[0]");
    }

    @Test
    void recordedWords_areSplitByWord_andCopiesCountOnce() throws IOException {
        for (String word : SyntheticWords.WORDS) {
            for (int take = 0; take < 12; take++) {
                SyntheticWords.write(
                        folder.resolve("words/" + word + "/" + take + ".wav"),
                        8000,
                        16,
                        SyntheticWords.say(word, take % 10, 8000));
            }
        }
        Outcome outcome = objective("task: spot-keyword\nkeyword: Up\nrecordings: words\nbudget: {candidates: 1}")
                .run();
        assertThat(outcome.rates().values())
                .containsExactly(new Proportion(4, 4), new Proportion(0, 4), new Proportion(0, 4));
        assertThat(outcome.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(outcome.warnings()).contains("6 of the recordings are copies of others, and count once");
    }

    @Test
    void output_neverReplacesTheObjective() throws IOException {
        Path file = Files.writeString(
                folder.resolve("result.json"), "{\"task\":\"detect-interval\",\"targetMs\":2,\"rejectMs\":9}");
        assertThatThrownBy(() -> Objective.read(file).run().write(folder))
                .hasMessageContaining("would replace the input");
    }
}
