package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.internal.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of cAER's spike generator, which no stimulus file holds. */
final class GeneratorOptions {
    @Option(
            names = "--isi-base",
            paramLabel = "N",
            order = 11,
            description = "The generator's ISI base, 1 to 1000: a tick lasts N/90 us. Exported stimuli take 900.")
    @Nullable
    Integer isiBase;

    @Option(
            names = "--interval",
            paramLabel = "TICKS",
            order = 12,
            description = "Play in fixed-interval mode, as a stimulus of addresses alone needs.")
    @Nullable
    Integer intervalTicks;

    int requiredIsiBase() {
        if (isiBase == null) {
            throw new InputException("a stimulus file does not say how long its ticks are; give --isi-base, such as 90"
                    + " for 1 us or 900 for 10 us");
        }
        return Require.inRange("--isi-base", isiBase, 1, GeneratorProgram.MAX_ISI_BASE);
    }
}
