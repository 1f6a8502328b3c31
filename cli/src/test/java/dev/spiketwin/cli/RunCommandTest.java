package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each example, and hands what it wrote to the command that is meant to load it. */
class RunCommandTest {
    private static final Path EXAMPLES = Path.of("../examples/objectives");

    @TempDir
    Path folder;

    private JsonNode met(String example, int chipSeed) throws IOException {
        JsonNode result = Run.of("run", EXAMPLES.resolve(example), "-o", folder, "--chip-seed", chipSeed, "--json")
                .succeeded()
                .json();
        assertThat(result)
                .isEqualTo(new ObjectMapper()
                        .readTree(folder.resolve("result.json").toFile()));
        assertThat(result.get("checks").findValuesAsText("verdict")).containsOnly("pass");
        assertThat(result.at("/seeds/chip").asInt()).isEqualTo(chipSeed);
        result.get("files")
                .forEach(name -> assertThat(folder.resolve(name.asText())).isNotEmptyFile());
        return result;
    }

    @Test
    void interval_writesFilesOnWhichTheBoardAnswersOnlyTheTarget() throws IOException {
        JsonNode result = met("interval.yaml", 5);
        assertThat(result.get("checks")).hasSize(6);
        assertThat(result.get("latency_s").asDouble()).isBetween(0.0, 0.02);
        assertThat(result.get("modelled_energy_j").asDouble()).isPositive();

        Run.of("check", folder.resolve("network.txt")).succeeded();
        Run.of(
                        "emulate",
                        "--network",
                        folder.resolve("network.txt"),
                        "--biases",
                        folder.resolve("biases.txt"),
                        "--stimulus",
                        folder.resolve("stimulus-001.txt"),
                        "--isi-base",
                        90,
                        "--duration",
                        "4s",
                        "--chip-seed",
                        5,
                        "-o",
                        folder.resolve("out.aedat"))
                .succeeded();
        Run.of("convert", folder.resolve("out.aedat"), folder.resolve("out.csv"))
                .succeeded();
        List<Long> outputMicros = Files.readAllLines(folder.resolve("out.csv")).stream()
                .filter(row -> row.matches("\\d+,0,3,\\d+"))
                .map(row -> Long.parseLong(row.substring(0, row.indexOf(','))))
                .toList();
        assertThat(outputMicros)
                .isNotEmpty()
                .allSatisfy(micros -> assertThat(micros).isBetween(530_000L, 570_000L));
    }

    @Test
    void patterns_writeATuningThatPassesAgain() throws IOException {
        met("patterns.yaml", 1);
        Run.of("tune", "--from", folder.resolve("tuning.json"), "--target", "0,4", "--reject", "4,0")
                .succeeded();
    }

    @Test
    void keyword_writesAModelThatNamesANewWord() throws IOException {
        met("keyword.yaml", 1);
        Path word = SyntheticWords.write(folder.resolve("new.wav"), 8000, 16, SyntheticWords.say("up", 7, 8000));
        assertThat(Run.of("keywords", "classify", folder.resolve("keyword.model"), word, "--json")
                        .succeeded()
                        .json()
                        .findValuesAsText("label"))
                .containsExactly("up");
    }

    @Test
    void heartbeats_writeASmallModelThatFindsBeats() throws IOException {
        JsonNode result = met("heartbeats.yaml", 1);
        assertThat(result.get("modelled_power_w").asDouble()).isBetween(5e-6, 20e-6);
        LabelledSignal ecg = SyntheticEcg.seeded(1)
                .withDurationSeconds(30)
                .withVentricularBeats(0.2)
                .generate();
        SignalCsv.write(folder.resolve("ecg.csv"), List.of(ecg.signal()));
        AnnotationFiles.writeCsv(folder.resolve("labels.csv"), ecg.annotations());
        JsonNode score = Run.of(
                        "evaluate",
                        folder.resolve("detector.model"),
                        folder.resolve("ecg.csv"),
                        "--labels",
                        folder.resolve("labels.csv"),
                        "--json")
                .succeeded()
                .json();
        assertThat(score.findValue("f1").asDouble()).isGreaterThan(0.8);
        Run.of("check", folder.resolve("network.txt")).succeeded();
    }

    @Test
    void unmet_exitsWithOne_andPointsAtAnOlderConfiguration() throws IOException {
        Path file = Files.writeString(folder.resolve("goal.yaml"), "task: detect-interval\ntargetMs: 2\nrejectMs: 9\n");
        Path older = Files.writeString(folder.resolve("network.txt"), "older");
        Run run = Run.of("run", file, "-o", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("Unmet: no such circuit can be built");
        assertThat(run.err()).contains("network.txt is from an earlier run");
        assertThat(older).hasContent("older");
    }

    @Test
    void badInput_isRefusedBeforeAnyWork() throws IOException {
        Path file = Files.writeString(folder.resolve("goal.yaml"), "task: detect-interval\ntragetMs: 20\n");
        Run.of("run", file, "-o", folder).refused("goal.yaml, line 2", "did you mean 'targetMs'?");
        Run.of("run", EXAMPLES.resolve("interval.yaml"), "-o", file).refused("is not a folder");
        Run.of("run", folder).refused("folder");
        Run.of("run").refused("name the objective's file");
    }

    @Test
    void dryRun_listsTheSettingsWithTheirDefaults_andWritesNothing() {
        Path file = EXAMPLES.resolve("patterns.yaml");
        JsonNode plan = Run.of("run", file, "--dry-run", "-o", folder, "--json")
                .succeeded()
                .json();
        assertThat(plan.at("/settings/delayMs").asDouble()).isEqualTo(12);
        assertThat(folder).isEmptyDirectory();
        Run.of("inspect", file).refused("run --dry-run");
    }

    @Test
    void schema_isPrinted() {
        assertThat(Run.of("run", "--schema").succeeded().json().at("/properties/task/enum"))
                .hasSize(4);
    }
}
