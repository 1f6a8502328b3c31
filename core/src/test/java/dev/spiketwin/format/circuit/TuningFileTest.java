package dev.spiketwin.format.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.caer.StimulusFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningFileTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/dev/spiketwin/format/circuit/version-1.json");
    private static final SpikePattern TARGET = SpikePattern.ofMillis(0, 4);
    private static final SpikePattern REJECT = SpikePattern.ofMillis(4, 0);

    @TempDir
    Path folder;

    @Test
    void roundTrip_keepsDetectorSpecimenAndOrigin() {
        PatternDetector detector = PatternDetector.triplet(NilssonBiases.ONE_SPIKE_DELAY)
                .withNeuron(new NeuronAddress(2, 3, 248))
                .withSlots(List.of(56, 2, 30, 63));
        Path file = folder.resolve("tuning.json");
        TuningFile.of(
                        detector,
                        DynapseTwin.builder()
                                .calibration(Calibration.nilsson())
                                .chipSeed(-7)
                                .temperatureCelsius(31.5))
                .withOrigin("seed", "3")
                .write(file);
        TuningFile read = TuningFile.read(file);
        DynapseTwin twin = read.chip().build(read.detector().config());
        assertThat(read.detector()).isEqualTo(detector);
        assertThat(read.origin()).containsEntry("seed", "3");
        assertThat(twin.calibration()).isEqualTo(Calibration.nilsson());
        assertThat(twin.describe().chipSeed()).isEqualTo(-7);
        assertThat(twin.temperatureCelsius()).isEqualTo(31.5);
    }

    @Test
    void version1_stillTellsItsPatternsApart() {
        TuningFile stored = TuningFile.read(VERSION_1);
        DetectorBank bank = new DetectorBank(stored.chip(), List.of(stored.detector()));
        assertThat(bank.firingShares(TARGET, 0, 20, 1)).containsExactly(1);
        assertThat(bank.firingShares(REJECT, 0, 20, 1)).containsExactly(0);
    }

    @Test
    void exportedFiles_answerTheTargetAloneOnATwinThatLoadsThem() {
        TuningFile stored = TuningFile.read(VERSION_1);
        PatternDetector detector = stored.detector();
        List<Path> files = CircuitExport.of(detector.config())
                .withTrial(detector.events(REJECT))
                .withTrial(detector.events(TARGET))
                .write(folder);
        DynapseTwin twin = stored.chip()
                .build(new DynapseConfig(
                        NetworkFile.read(files.get(0)).connections(),
                        BiasFile.read(files.get(1)).biases()));
        twin.inject(StimulusFile.read(files.get(2)).program().events(CircuitExport.ISI_BASE));
        assertThat(Arrays.stream(twin.advanceTo(1_500_000)
                        .timesMicrosOf(detector.neuron().index())))
                .isNotEmpty()
                .allMatch(micros -> micros > 1_004_000 && micros < 1_050_000);
    }

    @Test
    void export_overASparedFile_writesNothing() throws IOException {
        Path precious = Files.writeString(folder.resolve("biases.txt"), "mine");
        CircuitExport export =
                CircuitExport.of(TuningFile.read(VERSION_1).detector().config()).sparing(List.of(precious));
        assertThatThrownBy(() -> export.write(folder)).isInstanceOf(InputException.class);
        assertThat(precious).hasContent("mine");
        assertThat(folder.resolve("network.txt")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "slot" : \\d+|"slot" : 64|CAM slot is 64
            "slot" : \\d+|"slot" : 7|slot 7 is given twice
            "temperature_c" : [\\d.]+|"temperature_c" : 300|Celsius is 300
            "IF_DC_P"|"DC"|biases.IF_DC_P is missing
            "format_version" : 1|"format_version" : 2|newer Spiketwin
            """)
    void wrongValue_isNamedWithItsFile(String pattern, String replacement, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("edited.json"), Files.readString(VERSION_1).replaceAll(pattern, replacement));
        assertThatThrownBy(() -> TuningFile.read(file)).hasMessageContainingAll("edited.json", message);
    }

    @Test
    void damagedFile_isReadOrRefusedByName() throws IOException {
        byte[] whole = Files.readAllBytes(VERSION_1);
        RandomStream random = Seeds.random(1, "damage");
        int refused = 0;
        for (int i = 0; i < 300; i++) {
            byte[] damaged = Arrays.copyOf(whole, i % 3 == 0 ? 1 + random.nextInt(whole.length - 2) : whole.length);
            damaged[random.nextInt(damaged.length)] = (byte) "0123456789-.e\"[]{},x".charAt(random.nextInt(20));
            Path file = Files.write(folder.resolve("damaged.json"), damaged);
            try {
                TuningFile.read(file).detector().config().routing();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("damaged.json");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}
