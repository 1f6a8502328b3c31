package dev.spiketwin.cli;

import dev.spiketwin.device.dynapse.DynapseTwin;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that pick a DYNAP-SE twin: its constants, specimen, trial and temperature. */
final class TwinOptions {
    @Mixin
    CalibrationOption calibration;

    @Option(names = "--chip-seed", paramLabel = "N", order = 81, description = "Picks the specimen (default: 1).")
    long chipSeed = 1;

    @Option(names = "--seed", paramLabel = "N", order = 82, description = "Picks the trial (default: 1).")
    long noiseSeed = 1;

    @Option(
            names = "--temperature",
            paramLabel = "C",
            order = 83,
            description = "The chips' temperature in degrees Celsius (default: 25).")
    double celsius = DynapseTwin.DEFAULT_CELSIUS;

    DynapseTwin.Builder builder() {
        return DynapseTwin.builder()
                .calibration(calibration.calibration())
                .chipSeed(chipSeed)
                .noiseSeed(noiseSeed)
                .temperatureCelsius(celsius);
    }
}
