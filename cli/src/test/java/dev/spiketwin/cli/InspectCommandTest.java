package dev.spiketwin.cli;

import static dev.spiketwin.cli.BoardFiles.real;
import static dev.spiketwin.cli.BoardFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.format.aedat.AedatHeader;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    @TempDir
    Path folder;

    private Path page() {
        return folder.resolve("page.html");
    }

    private JsonNode inspect(Path file) {
        return Run.of("inspect", file, "--json", "--report", page()).succeeded().json();
    }

    @ParameterizedTest
    @CsvSource({
        "dynapse/others/cattaneo_tutorial.aedat, recording, spikes, 16142, Raster",
        "dynapse/others/cattaneo_tutorial.aedat, recording, trials, 21, Rate of each core",
        "dynapse/baseline_reservoir.txt, network, most_cams_per_neuron, 28, Connections into U0-C1",
        "dynapse/others/caer_hello_net.xml, network, connections, 768, CAM entries in use",
        "dynapse/others/caer_limits_net.txt, network, connections, 23, SRAM overflow",
        "dynapse/tuned_bias.txt, biases, biases, 400, 24 µA",
        "dynapse/others/caer_tau2_bias.txt, biases, biases, 2, IF_DC_P",
        "dynapse/others/caer_config.xml, biases, biases, 424, IF_TAU1_N",
        "dynapse/others/cattaneo_stimulus.txt, stimulus, duration_ticks, 579256, Time (ticks)",
        "mitdb/106.hea, signals, annotations, 2098, Overview",
        "mitdb/106.atr, annotations, annotations, 2098, Labels"
    })
    void realFile_isRecognisedCountedAndPlotted(String name, String type, String field, int value, String shown) {
        JsonNode summary = inspect(Prerequisites.data(name));

        assertThat(summary.get("type").asText()).isEqualTo(type);
        assertThat(summary.get(field).asInt()).isEqualTo(value);
        assertThat(page()).content().contains(shown);
    }

    @Test
    void recording_isCountedByCore() {
        assertThat(Run.of("inspect", real("pulse_baseline.aedat")).succeeded().out())
                .contains("182480 spikes", "17821 packets", "1231313962", "1411351737")
                .containsPattern("U0-C1 +27056 +101 ");
    }

    @Test
    void spikeTable_givesRatesOverItsSpan() {
        Path table = write(folder.resolve("a.csv"), "time_us,chip,core,neuron", "2000000,1,2,3", "0,1,2,3", "5,1,2,4");
        JsonNode core = inspect(table).get("cores").get(0);

        assertThat(core.get("mean_rate_hz").asDouble()).isEqualTo(0.75);
        assertThat(core.get("max_rate_hz").asDouble()).isEqualTo(1);
    }

    @Test
    void recordingOfNoOrOneSpike_isFineUnderAnyNameAndItsHeaderStaysText() {
        Path file = folder.resolve("recording");
        for (Spikes spikes : new Spikes[] {Spikes.NONE, Spikes.of(7, 9)}) {
            AedatWriter.write(file, AedatHeader.DEFAULT.withComment("<script>x</script>"), spikes::forEach);
            assertThat(inspect(file).get("spikes").asInt()).isEqualTo(spikes.size());
            assertThat(page()).content().contains("&lt;script&gt;x").doesNotContain("<script>x");
        }
    }

    @Test
    void calibration_isListedBesideTheNominalConstants() {
        Path file = folder.resolve("board.json");
        double twice = 2 * CircuitConstant.FLOOR_PA.nominal();
        CalibrationFile.of(Calibration.NOMINAL.with(CircuitConstant.FLOOR_PA, twice))
                .write(file);

        assertThat(inspect(file)
                        .at("/constants/" + CircuitConstant.FLOOR_PA.key())
                        .asDouble())
                .isEqualTo(twice);
        assertThat(page()).content().contains(CircuitConstant.FLOOR_PA.key(), "Nominal");
    }

    @Test
    void damagedFile_reachesItsOwnReader() {
        Run.of("inspect", write(folder.resolve("a.txt"), "U0C0N1->3-1-U0C0N2", "U0C0N1->3"))
                .refused("line 2", "not a connection");
        Run.of("inspect", write(folder.resolve("b.txt"), "79,1", "79,70000")).refused("line 2", "interval is 70000");
        Run.of("inspect", write(folder.resolve("c.aedat"), "text")).refused("byte 0", "not an AEDAT recording");
        Run.of("inspect", write(folder.resolve("d.txt"), "79,1"), "--type", "biases")
                .refused("not a bias");
    }

    @Test
    void page_neverReplacesItsInput() {
        Path stimulus = write(folder.resolve("a.txt"), "79,1");
        Run.of("inspect", stimulus, "--report", stimulus).refused("would replace the input");
        assertThat(stimulus).hasContent("79,1");
    }
}
