package dev.spiketwin.cli;

import static dev.spiketwin.cli.BoardFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.Progress;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.sweep.Sweep;
import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandTest {
    private static final Path EXAMPLES = Shell.PROJECT.resolve("examples");

    @TempDir
    Path folder;

    private Run sweep(Path file, Object... more) {
        return Run.of(Stream.concat(Stream.of("sweep", file, "-o", folder.resolve("out")), Stream.of(more))
                .toArray());
    }

    /** The cells of a row that has no quoted ones, by column. */
    private Map<String, String> row(int number) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/results.csv"));
        String[] headings = lines.get(0).split(",", -1);
        String[] cells = lines.get(number).split(",", -1);
        return IntStream.range(0, headings.length).boxed().collect(Collectors.toMap(i -> headings[i], i -> cells[i]));
    }

    /** A record with its labels beside it, of 80 s. */
    static void writeEcg(Path file, double ventricularShare) {
        LabelledSignal ecg = SyntheticEcg.seeded(5)
                .withDurationSeconds(80)
                .withNoiseMillivolts(0.1)
                .withVentricularBeats(ventricularShare)
                .generate();
        SignalCsv.write(file, List.of(ecg.signal()));
        AnnotationFiles.writeCsv(file.resolveSibling(Texts.stem(file) + ".labels.csv"), ecg.annotations());
    }

    @ParameterizedTest
    @CsvSource({"detector, 16, 8", "drift, 12, 12", "study, 2, 2"})
    void example_givesAYield(String name, int runs, int chips) {
        JsonNode outcome = sweep(EXAMPLES.resolve("sweep-" + name + ".yaml"), "--json")
                .succeeded()
                .json();
        assertThat(outcome.get("runs").asInt()).isEqualTo(runs);
        assertThat(outcome.at("/yields/0/chips").asInt()).isEqualTo(chips);
        assertThat(outcome.at("/yields/0/meeting").asInt()).isPositive();
        assertThat(folder.resolve("out/report.html")).content().contains("Wilson");
    }

    @Test
    void detector_scoresAsTrainAndEvaluateDo() throws IOException {
        Path record = folder.resolve("ecg.csv");
        Path model = folder.resolve("a.model");
        writeEcg(record, 0.3);
        Run.of("train", record, "--target", "V", "--to", 40, "--chip-seed", 3, "--seed", 2, "-o", model)
                .succeeded();
        String start = "task: detector\nsettings: {record: ecg.csv, seed: 2, ";
        String training = start + "target: V, train_to: 40s";
        Map<String, Integer> chipOfSweep = Map.of(
                training + "}\ngrid: {chip_seed: 3}", 3,
                training + ", train_chip_seed: 3}\ngrid: {chip_seed: 9}", 9,
                start + "model: a.model, test_from: 40}\ngrid: {chip_seed: 8}", 8);
        for (Map.Entry<String, Integer> each : chipOfSweep.entrySet()) {
            Files.deleteIfExists(folder.resolve("out/journal.jsonl"));
            sweep(write(folder.resolve("s.yaml"), each.getKey())).succeeded();
            JsonNode alone = Run.of("evaluate", model, record, "--from", 40, "--chip-seed", each.getValue(), "--json")
                    .json()
                    .at("/records/0");
            for (String metric : List.of("f1", "events", "false_positives", "mean_rate_hz", "modelled_power_w")) {
                assertThat(Double.parseDouble(row(1).get(metric)))
                        .as(metric)
                        .isEqualTo(alone.required(metric).asDouble());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", train_chip_seed: 1"})
    void detector_feelsItsBiases(String more) throws IOException {
        sweep(write(
                        folder.resolve("s.yaml"),
                        "task: detector",
                        "settings: {record: synthetic-1, target: V, train_to: 30, test_to: 40" + more + "}",
                        "grid: {IF_DC_P.scale: [1, 6]}"))
                .succeeded();
        assertThat(Double.parseDouble(row(2).get("mean_rate_hz")))
                .isGreaterThan(1.5 * Double.parseDouble(row(1).get("mean_rate_hz")));
    }

    @Test
    void emulation_countsAsEmulateDoes() throws IOException {
        Path board = Shell.copy(EXAMPLES.resolve("threshold"), folder);
        sweep(
                        write(
                                folder.resolve("s.yaml"),
                                "task: emulation",
                                "settings: {network: network.txt, biases: biases.txt, stimulus: stimulus.txt, isi_base: 900, settle: 1, watch: U0-C1}",
                                "grid: {chip_seed: 6, temperature: 30, U0-C1.PS_WEIGHT_EXC_F_N.coarse: 0, PS_WEIGHT_EXC_F_N.fine: 99}"))
                .succeeded();
        Path spikes = folder.resolve("spikes.csv");
        JsonNode alone = Run.of(
                        "emulate",
                        "--network",
                        board.resolve("network.txt"),
                        "--biases",
                        board.resolve("biases.txt"),
                        "--biases",
                        write(folder.resolve("more.txt"), "U0-C1-PS_WEIGHT_EXC_F_N-0-99-true"),
                        "--stimulus",
                        board.resolve("stimulus.txt"),
                        "--isi-base",
                        900,
                        "--settle",
                        1,
                        "--chip-seed",
                        6,
                        "--temperature",
                        30,
                        "-o",
                        spikes,
                        "--json")
                .json();
        assertThat(alone.get("spikes").asInt()).isGreaterThan(4);
        assertThat(row(1))
                .containsEntry("spikes", alone.get("spikes").asText())
                .containsEntry("U0-C1.spikes", alone.get("spikes").asText());
        assertThat(Double.parseDouble(row(1).get("U0-C1.first_spike_s")))
                .isEqualTo(Long.parseLong(Files.readAllLines(spikes).get(1).split(",", -1)[0]) / 1e6);
    }

    @Test
    void failedRun_isARowWithItsReason() throws IOException {
        writeEcg(folder.resolve("=calm.csv"), 0);
        Run run = sweep(write(
                folder.resolve("s.yaml"),
                "task: detector",
                "settings: {target: V, train_to: 30, test_to: 40, reservoir: none}",
                "grid: {record: [=calm.csv, synthetic-1]}"));
        assertThat(run.status()).isEqualTo(Subcommand.NOT_MET);
        assertThat(run.out()).contains("1 failed", "no event with the target label V");
        assertThat(Files.readAllLines(folder.resolve("out/results.csv")).get(1))
                .startsWith("1,\"'=calm.csv\",failed,")
                .contains("no event with the target label V");
        assertThat(row(2)).containsEntry("status", "ok");
    }

    @Test
    void killedSweep_resumes_andMeanwhileKeepsOthersOut() throws Exception {
        Path file = EXAMPLES.resolve("sweep-emulation.yaml");
        Path journal = folder.resolve("out/journal.jsonl");
        try (Background first = Background.java(
                folder.resolve("log"),
                Map.of(),
                "-cp",
                Shell.CLASS_PATH,
                Main.class.getName(),
                "sweep",
                file,
                "--threads",
                1,
                "-o",
                folder.resolve("out"))) {
            first.await(journal, text -> text.lines().count() > 5);
            Shell.in(folder)
                    .run("sh", "-c", "kill -STOP " + first.process().pid())
                    .succeeded();
            sweep(file).refused("another sweep is running");
        }
        long finished = Files.readString(journal).chars().filter(c -> c == '\n').count() - 2;
        assertThat(finished).isLessThan(400);
        assertThat(sweep(file, "--json", "--threads", 3)
                        .succeeded()
                        .json()
                        .get("new_runs")
                        .asLong())
                .isEqualTo(400 - finished);

        Sweep sweep = Sweep.read(file, warning -> {});
        Sweep.Result whole = sweep.run(folder.resolve("whole"), 1, Progress.IGNORED);
        assertThat(sweep.runCount()).isEqualTo(400);
        assertThat(whole.failedRuns()).isZero();
        assertThat(whole.isMet()).isTrue();
        assertThat(whole.yields()).hasSize(5).containsKey(Map.of("PS_WEIGHT_EXC_F_N.scale", "0.7"));
        for (String name : List.of("results.csv", "report.html")) {
            assertThat(folder.resolve("out").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }
    }

    @Test
    void mistakes_areRefusedBeforeAnythingIsWritten() {
        Path example = EXAMPLES.resolve("sweep-emulation.yaml");
        Path file = folder.resolve("s.yaml");
        sweep(file).refused("cannot read", "s.yaml");
        sweep(write(file, "task: study", "grid:", "  study: synfier")).refused("line 3", "did you mean 'synfire'?");
        sweep(write(file, "task: study", "grid:", "  study: ecg-pvc")).refused("line 3", "set 'data'");
        sweep(write(file, "task: study", "grid: {study: synfire, data: .}")).refused("lies within the input");
        sweep(example, "--master", "127.0.0.1:7077").refused("expected spark://HOST:PORT");
        sweep(example, "--conf", "spark.cores.max=1").refused("give --master");
        assertThat(sweep(example, "--dry-run").succeeded().out()).contains("400 runs");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void schemaAndManual_haveEverySetting() throws IOException {
        JsonNode schema = Run.of("sweep", "--schema").succeeded().json();
        String manual = Files.readString(Shell.PROJECT.resolve("docs/sweeps.md"));
        assertThat(Task.all()).hasSize(3).allSatisfy(task -> {
            List<String> names = task.settings().stream().map(Setting::name).toList();
            assertThat(schema.at("/$defs/" + task.name() + "/properties").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrderElementsOf(names);
            names.forEach(name -> assertThat(manual).contains("`" + name + "`"));
        });
    }
}
