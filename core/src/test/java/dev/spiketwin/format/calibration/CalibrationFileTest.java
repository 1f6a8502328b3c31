package dev.spiketwin.format.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationFileTest {
    private static final Path FIXTURE = Path.of("src/test/resources/dev/spiketwin/format/calibration/version-1.json");

    @TempDir
    Path folder;

    @Test
    void roundTrip_keepsEveryBit() {
        Calibration calibration = Calibration.standard().with(CircuitConstant.FLOOR_PA, Math.PI);
        CalibrationFile.of(calibration, 3, Map.of("seed", "7")).write(folder.resolve("c.json"));
        CalibrationFile read = CalibrationFile.read(folder.resolve("c.json"));
        assertThat(read.calibration()).isEqualTo(calibration);
        assertThat(read.rounds()).isEqualTo(3);
        assertThat(read.origin()).containsEntry("seed", "7");
    }

    @Test
    void version1_opens_andConstantsThatItLacksAreNominal() {
        Calibration calibration = CalibrationFile.read(FIXTURE).calibration();
        assertThat(calibration)
                .isEqualTo(Calibration.NOMINAL
                        .named("bench-board")
                        .with(CircuitConstant.THRESHOLD_PA, 4000)
                        .with(CircuitConstant.WEIGHT_MISMATCH, 0.25));
    }

    @ParameterizedTest
    @CsvSource({
        "threshold_pa, treshold_pa, 'treshold_pa'' is not a circuit constant'",
        "4000.0, -1, threshold_pa is -1.0; expected 100.0",
        "4000.0, '\"high\"', constants.threshold_pa is",
        "'\"format_version\" : 1', '\"format_version\" : 2', use a newer Spiketwin"
    })
    void mistakes_areNamed(String text, String replacement, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.json"), Files.readString(FIXTURE).replace(text, replacement));
        assertThatThrownBy(() -> CalibrationFile.read(file)).hasMessageContainingAll("c.json", message);
    }

    @Test
    void everyTruncation_isRefused() throws IOException {
        byte[] whole = Files.readAllBytes(FIXTURE);
        for (int length = 0; length < whole.length - 1; length++) {
            Path file = Files.write(folder.resolve("cut.json"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> CalibrationFile.read(file)).isInstanceOf(InputException.class);
        }
    }
}
