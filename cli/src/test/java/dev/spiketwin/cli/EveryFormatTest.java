package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.signal.Annotation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that takes a record takes every format, and the format changes nothing. */
class EveryFormatTest {
    private static Path inputs;
    private static Path model;
    private static String detections;

    @TempDir
    Path outputs;

    @BeforeAll
    static void trainOnWfdb(@TempDir Path folder) throws IOException {
        inputs = folder;
        EcgFiles.write(folder, 40);
        model = folder.resolve("ecg.model");
        Run.of("train", folder.resolve("ecg"), "--target=V", "--to=25", "-o", model)
                .succeeded();
        detections = Run.of("detect", model, folder.resolve("ecg")).succeeded().out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecg.hea", "ecg.csv", "ecg.edf", "ecg.wav"})
    void everyCommand_takesIt(String name) {
        Path record = inputs.resolve(name);
        Path own = outputs.resolve("own.model");

        assertThat(Run.of("detect", model, record).succeeded().out())
                .contains(",V,", ",other,")
                .isEqualTo(detections);
        Run.of("train", record, "--target=V", "--to=25", "--reservoir=none", "-o", own)
                .succeeded();
        assertThat(json("evaluate", own, record, "--from=25", "--to=39")
                        .get("f1")
                        .asDouble())
                .isEqualTo(1);
        Run.of("export", model, record, "-o", outputs).succeeded();
        assertThat(outputs.resolve("stimulus-001.txt")).isNotEmptyFile();
        assertThat(json("inspect", record).get("type").asText()).isEqualTo("signals");
        Run.of("convert", record, outputs.resolve("copy.csv")).succeeded();
        assertThat(outputs.resolve("copy.csv")).content().hasLineCount(1 + 40 * EcgFiles.RATE_HZ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"found.atr", "found.QRS", "found.twin --format=wfdb"})
    void detect_writesWfdbAnnotations(String output) {
        String[] words = (output + " --threads=1").split(" ", -1);
        Path file = outputs.resolve(words[0]);

        Run.of("detect", model, inputs.resolve("ecg.edf"), "-o", file, words[1]).succeeded();

        List<String[]> rows =
                detections.lines().skip(1).map(row -> row.split(",", -1)).toList();
        List<Annotation> stored = AnnotationFiles.read(file, RecordSettings.defaults());
        assertThat(file).content().contains("## time resolution: 250").doesNotContain("time_s");
        assertThat(stored).zipSatisfy(rows, (beat, row) -> {
            assertThat(beat.timeSeconds()).isCloseTo(Double.parseDouble(row[0]), within(0.003));
            assertThat(beat.label()).isEqualTo(row[1]);
        });
    }

    @Test
    void detect_writesTabsToATsv_andSparesTheRecordsOwnAnnotations() {
        Run.of("detect", model, inputs.resolve("ecg"), "-o", outputs.resolve("found.tsv"))
                .succeeded();

        assertThat(outputs.resolve("found.tsv")).hasContent(detections.replace(',', '\t'));
        Run.of("detect", model, inputs.resolve("ecg"), "-o", inputs.resolve("ecg.atr"))
                .refused("would replace");
        Run.of("detect", model, inputs.resolve("ecg"), "--format=wfdb").refused("-o");
    }

    @Test
    void markupAndFormulasInNames_stayText() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        String label = "=1+1" + markup;
        Path record = outputs.resolve("=SUM(1)" + markup + ".csv");
        Files.writeString(record, Files.readString(inputs.resolve("ecg.csv")).replace("ECG", "@" + markup));
        Path labels = outputs.resolve(markup + ".csv");
        Run.of("convert", inputs.resolve("ecg.atr"), labels).succeeded();
        Files.writeString(labels, Files.readString(labels).replace(",V", "," + label));
        Path own = outputs.resolve(markup + ".model");
        Path page = outputs.resolve("page.html");
        Run.of("train", record, "--labels", labels, "--target", label, "--reservoir=none", "-o", own)
                .succeeded();

        for (Object[] command : new Object[][] {
            {"evaluate", own, record, "--labels", labels, "--report", page},
            {"inspect", record, "--labels", labels, "--report", page},
            {"inspect", labels, "--report", page},
            {"inspect", own, "--report", page}
        }) {
            Run.of(command).succeeded();
            assertThat(page).content().contains("&lt;img src=x").doesNotContain("<img src=x");
        }
        assertThat(Run.of("detect", own, record).succeeded().out())
                .contains("'" + label)
                .doesNotContain(",=", "\"=");
        Run.of("convert", record, outputs.resolve("copy.csv")).succeeded();
        assertThat(outputs.resolve("copy.csv")).content().startsWith("time_s,\"'@<img");
    }

    private static JsonNode json(Object... args) {
        Object[] all = Arrays.copyOf(args, args.length + 1);
        all[args.length] = "--json";
        return Run.of(all).succeeded().json();
    }
}
