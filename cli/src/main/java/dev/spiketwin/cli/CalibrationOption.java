package dev.spiketwin.cli;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.calibration.CalibrationFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --calibration} option. */
final class CalibrationOption {
    @Option(
            names = "--calibration",
            paramLabel = "F",
            order = 80,
            description = "The DYNAP-SE's circuit constants: a file from 'calibrate', or a built-in name such as"
                    + " 'nominal' (default: standard).")
    @Nullable
    String choice;

    boolean isGiven() {
        return choice != null;
    }

    Calibration calibration() {
        return choice == null
                ? Calibration.standard()
                : builtIn().orElseGet(() -> CalibrationFile.read(files().get(0)).calibration());
    }

    /** The file that is read, if any, so that no output replaces it. */
    List<Path> files() {
        return choice == null || builtIn().isPresent() ? List.of() : List.of(Path.of(choice));
    }

    private Optional<Calibration> builtIn() {
        return Calibration.builtIn().stream()
                .filter(each -> each.name().equals(choice))
                .findFirst();
    }
}
