package dev.spiketwin.format.model;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Pulses;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.format.internal.csv.DetectionCsv;
import dev.spiketwin.testing.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    private static String resource(String name) throws IOException {
        return Fixtures.text(ModelFileTest.class, name);
    }

    private static Model read(byte[] bytes) throws IOException {
        return ModelFile.read(new ByteArrayInputStream(bytes), "my.model");
    }

    private static String text(Model model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModelFile.write(out, model);
        return out.toString(UTF_8);
    }

    @Test
    void write_thenReadGivesTheSameDetections(@TempDir Path folder) {
        Model model = Trainer.forTargets("knock", "\u00fc,\"x\"")
                .withReservoir(ReservoirKind.NONE)
                .train(Pulses.excerpt(40));
        ModelFile.write(folder.resolve("m"), model);
        Model opened = ModelFile.read(folder.resolve("m"));

        assertThat(opened.detect(Pulses.excerpt(20))).isNotEmpty().isEqualTo(model.detect(Pulses.excerpt(20)));
        assertThat(opened.provenance()).isEqualTo(model.provenance());
        assertThat(opened.labels().targets()).isEqualTo(model.labels().targets());
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1-chip", "v1-esn"})
    void read_version1StillGivesItsDetections(String name) throws IOException {
        Model model = read(resource(name + ".model").getBytes(UTF_8));
        List<Detection> detections = model.detect(Pulses.excerpt(10));
        List<String> expected = resource(name + ".csv").lines().skip(1).toList();

        assertThat(detections).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            String[] cells = expected.get(i).split(",", -1);
            assertThat(detections.get(i).timeSeconds()).isEqualTo(Double.parseDouble(cells[0]));
            assertThat(detections.get(i).label()).isEqualTo(cells[1]);
            assertThat(detections.get(i).score()).isCloseTo(Double.parseDouble(cells[2]), within(1e-4));
        }
        Model again = read(text(model).getBytes(UTF_8));
        assertThat(again.detect(Pulses.excerpt(10))).isEqualTo(detections);
        assertThat(again.chipConfig()).isEqualTo(model.chipConfig());
    }

    @Test
    void read_asAnEditorSavesIt() throws IOException {
        String saved = resource("v1-esn.model");
        String expected = text(read(saved.getBytes(UTF_8)));
        assertThat(text(read(("\ufeff" + saved.replace("\n", "\r\n")).getBytes(UTF_8))))
                .isEqualTo(expected);
        assertThat(text(read(saved.getBytes(UTF_16)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format_version\" : 1|\"format_version\" : 2|version is 2",
                "spiketwin-model|spiketwin-calibration|not a model",
                "\"low_hz\"|\"lo_hz\"|encoder.low_hz is missing",
                "\"step_us\" : 1000|\"step_us\" : \"1000\"|reservoir.dynapse.step_us",
                "\"usual_traces\" : [|\"usual_traces\" : [ 0,|usual traces has",
                "\"pools\" : [ [|\"pools\" : [ [ 5000,|pooled neuron is 5000",
                "\"encoder\" :|\"encoder\" ;|line "
            })
    void read_namesWhatIsWrong(String right, String wrong, String message) throws IOException {
        byte[] spoilt = resource("v1-chip.model").replace(right, wrong).getBytes(UTF_8);
        assertRefused(() -> read(spoilt), "my.model", message);
    }

    @Property(tries = 50, seed = "1")
    void read_cutOffAnywhere(@ForAll @IntRange(max = 999) int permille) throws IOException {
        String whole = resource("v1-esn.model");
        byte[] start = whole.substring(0, whole.length() * permille / 1000).getBytes(UTF_8);
        assertRefused(() -> read(start), "not a model");
    }

    @Property(tries = 200, seed = "2")
    void read_oneWrongByteIsRefusedOrHarmless(@ForAll @IntRange(max = 9999) int place, @ForAll byte value)
            throws IOException {
        byte[] bytes = resource("v1-esn.model").getBytes(UTF_8);
        bytes[bytes.length * place / 10_000] = value;
        try {
            assertThat(read(bytes).delaySeconds()).isLessThan(0.5);
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("my.model");
        }
    }

    @Test
    void line_quotesALabel() {
        assertThat(DetectionCsv.line(new Detection(1.5, "a,\"b\"", 0.25), ','))
                .isEqualTo("1.500,\"a,\"\"b\"\"\",0.2500\n");
    }
}
