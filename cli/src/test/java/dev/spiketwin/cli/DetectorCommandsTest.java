package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectorCommandsTest {
    @TempDir
    static Path inputs;

    private static Path ecg;
    private static Path model;

    @TempDir
    Path outputs;

    @BeforeAll
    static void trainOnce() {
        LabelledSignal source = SyntheticEcg.seeded(3)
                .withDurationSeconds(101)
                .withRateHz(250)
                .withVentricularBeats(0.25)
                .generate();
        ecg = inputs.resolve("ecg.csv");
        model = inputs.resolve("ecg.model");
        SignalCsv.write(ecg, List.of(source.signal()));
        AnnotationFiles.writeCsv(inputs.resolve("ecg.labels.csv"), source.annotations());
        Run.of("train", ecg, "--target", "V,E", "--to", "1min", "--reservoir", "none", "-o", model)
                .succeeded();
    }

    @Test
    void evaluate_scoresAndReports() {
        Path report = outputs.resolve("report.html");
        Run run = Run.of("evaluate", model, ecg, "--from", "60", "--to", "100", "--report", report, "--json");
        JsonNode scores = run.succeeded().json();
        assertThat(run.err()).isEmpty();
        assertThat(scores.get("f1").asDouble()).isEqualTo(1);
        assertThat(scores.at("/records/0/missed_events").asInt(-1)).isZero();
        assertThat(report).content().contains("ecg.model");
    }

    @Test
    void evaluate_warnsOfTrainingData() {
        Run run = Run.of("evaluate", model, ecg, ecg).succeeded();
        assertThat(run.err()).contains("trained on ecg from 0 s to 60 s");
        assertThat(run.out()).contains("gross", "Mean F1");
    }

    @Test
    void detect_needsNoAnnotationsAndStreamsTheSameRows() throws IOException {
        Path bare = Files.copy(ecg, outputs.resolve("bare.csv"));
        Path rows = outputs.resolve("rows.csv");
        JsonNode summary = Run.of("detect", model, bare, "--from", "40", "--to", "90", "-o", rows, "--json")
                .succeeded()
                .json();
        List<String> lines = Files.readAllLines(rows);
        assertThat(lines.get(0)).isEqualTo("time_s,label,score");
        assertThat(lines.subList(1, lines.size()))
                .hasSize(summary.get("events").asInt())
                .hasSizeGreaterThan(40)
                .allMatch(line -> line.matches("[4-8]\\d\\.\\d{3},(V|other),-?\\d\\.\\d{4}"));

        Run timed = Run.withInput(Files.readString(ecg), "detect", model, "-", "--from", "40", "--to", "90", "-o", "-");
        assertThat(timed.succeeded().out()).isEqualTo(Files.readString(rows));
        String values = Files.readAllLines(ecg).stream()
                .skip(1)
                .map(line -> line.substring(line.indexOf(',') + 1))
                .collect(Collectors.joining("\n"));
        Run untimed = Run.withInput(values, "detect", model, "-", "--from", "40", "--to", "90");
        assertThat(untimed.succeeded().out()).isEqualTo(timed.out());
        assertThat(untimed.err()).contains("250.0 Hz", "--rate");
    }

    @Test
    void detect_warnsOfAGap() throws IOException {
        List<String> lines = Files.readAllLines(ecg);
        lines.subList(2501, 3751).clear();
        Path torn = Files.write(outputs.resolve("torn.csv"), lines);
        Run run = Run.of("detect", model, torn).succeeded();
        assertThat(run.err()).contains("samples are missing from 10 s to 15 s");
        assertThat(run.out()).doesNotContain("\n12.").contains("\n16.");
    }

    @Test
    void recording_ofAnotherChipTrainsAndScores() {
        Path onTwin = outputs.resolve("twin.model");
        Path onBoard = outputs.resolve("board.model");
        Path aedat = outputs.resolve("board.aedat");
        Run.of("train", ecg, "--target", "V", "--to", "20", "-o", onTwin).succeeded();
        JsonNode export = Run.of("export", onTwin, ecg, "-o", outputs, "--json")
                .succeeded()
                .json();
        Run.of(
                        "emulate",
                        "--network=" + outputs.resolve("network.txt"),
                        "--biases=" + outputs.resolve("biases.txt"),
                        "--stimulus=" + export.at("/stimuli/0/file").asText(),
                        "--isi-base=900",
                        "--duration=" + (export.at("/stimuli/0/duration_s").asInt() + 2),
                        "--chip-seed=7",
                        "-o",
                        aedat)
                .succeeded();
        Run.of("train", ecg, "--target", "V", "--to", "60", "--recording", aedat, "-o", onBoard)
                .succeeded();

        JsonNode scores = Run.of("evaluate", onBoard, ecg, "--from=60", "--to=100", "--recording", aedat, "--json")
                .succeeded()
                .json();
        assertThat(scores.get("f1").asDouble()).isEqualTo(1);
        assertThat(Run.of("detect", onBoard, ecg, "--from=60", "--to=100", "--recording", aedat)
                        .out()
                        .lines())
                .hasSize(1 + scores.get("events").asInt());
        Run.of("evaluate", model, ecg, "--recording", aedat).refused("another network");
    }

    @Test
    void badInput_isNamedAndLeavesNoFile() throws IOException {
        Path flat = inputs.resolve("flat.csv");
        SignalCsv.write(flat, List.of(Signal.of("ecg", "mV", 250, new double[5000])));
        Path labels = inputs.resolve("ecg.labels.csv");
        Path out = outputs.resolve("out");

        Run.of("train", "nowhere", "--target", "V", "-o", out).refused("nowhere");
        Run.of("train", flat, "--labels", labels, "--target", "V", "-o", out).refused("flat");
        Run.of("train", ecg, "--target", "L", "-o", out).refused("no event with the target label L", "N, V");
        Run.of("train", ecg, "--target", "V", "--channel", "V9", "-o", out).refused("V9");
        Run.of("train", ecg, "--target", "V", "--from", "5min", "-o", out).refused("nothing from 300 s");
        Run.of("train", ecg, "--target", "V", "--step", "0.3ms", "-o", out).refused("divisor");
        Run.of("train", ecg, "--target", "V", "-o", labels).refused("would replace");
        Run.of("detect", model, flat, "-o", out).refused("flat");
        Run.of("detect", ecg, model, "-o", out).refused("not a model");
        Run.of("detect", model, ecg, "-o", model).refused("would replace");
        Run.of("detect", model, ecg, "--from", "9", "--to", "3", "-o", out).refused("is empty");
        Run.of("detect", model, ecg, "--json").refused("-o");
        Run.withInput("1\n".repeat(300), "detect", model, "-", "--rate", "250", "-o", out)
                .refused("flat");
        Run.of("evaluate", model, flat, "--report", out).refused("no annotations");
        Run.of("evaluate", model, ecg, "--report", ecg).refused("would replace");
        try (Stream<Path> written = Files.list(outputs)) {
            assertThat(written).isEmpty();
        }
    }

    @Test
    void detect_truncatedRecord() throws IOException {
        Path header = Files.copy(Prerequisites.data("mitdb/119.hea"), outputs.resolve("119.hea"));
        Files.write(outputs.resolve("119.dat"), new byte[30_000]);
        Run.of("detect", model, header, "-o", outputs.resolve("out.csv")).refused("119.dat");
        assertThat(outputs.resolve("out.csv")).doesNotExist();
    }

    @Test
    void detect_usesTheChannelThatWasTrainedOn() {
        Path record = Prerequisites.data("mitdb/119.hea");
        Path second = outputs.resolve("second.model");
        Run.of("train", record, "--target=V", "--channel=V1", "--to=60", "--reservoir=none", "-o", second)
                .succeeded();
        JsonNode scores = Run.of("evaluate", second, record, "--from=60", "--to=90", "--json")
                .json();
        assertThat(scores.at("/records/0/channel").asText()).isEqualTo("V1");
    }
}
