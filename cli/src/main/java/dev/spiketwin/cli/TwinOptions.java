package dev.spiketwin.cli;

import dev.spiketwin.device.dynapse.DynapseTwin;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that pick a DYNAP-SE twin: its constants, specimen and trial. */
final class TwinOptions {
    @Mixin
    CalibrationOption calibration;

    @Option(names = "--chip-seed", paramLabel = "N", order = 81, description = "Picks the specimen (default: 1).")
    long chipSeed = 1;

    @Option(names = "--seed", paramLabel = "N", order = 82, description = "Picks the trial (default: 1).")
    long noiseSeed = 1;

    DynapseTwin.Builder builder() {
        return DynapseTwin.builder()
                .calibration(calibration.calibration())
                .chipSeed(chipSeed)
                .noiseSeed(noiseSeed);
    }
}
