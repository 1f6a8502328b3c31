package dev.spiketwin.cli;

import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run a trained model. Each overrides what the model holds. */
final class ModelOptions {
    @Option(
            names = "--chip-seed",
            paramLabel = "N",
            order = 80,
            description = "Run on another specimen of the chip (default: the model's).")
    @Nullable
    Long chipSeed;

    @Option(names = "--seed", paramLabel = "N", order = 81, description = "Run another trial (default: the model's).")
    @Nullable
    Long noiseSeed;

    @Option(
            names = "--step",
            paramLabel = "T",
            order = 82,
            converter = Seconds.class,
            description = "The twin's time step, a divisor of 5ms (default: the model's).")
    @Nullable
    Double stepSeconds;

    @Mixin
    CalibrationOption calibration;

    Model load(Path file, Consumer<String> warnings) {
        Model model = ModelFile.read(file);
        if (chipSeed != null) {
            if (!model.isPortable() && model.chipSeed().orElse(chipSeed) != chipSeed) {
                warnings.accept(
                        file + " was trained on chip seed " + model.chipSeed().orElseThrow()
                                + " alone; train with --portable for a model that is meant for other chips");
            }
            model = model.withChipSeed(chipSeed);
        }
        model = calibration.isGiven() ? model.withCalibration(calibration.calibration()) : model;
        model = noiseSeed == null ? model : model.withNoiseSeed(noiseSeed);
        return stepSeconds == null ? model : model.withStepMicros(Seconds.toStepMicros(stepSeconds));
    }

    /** The channel that was asked for, else one that the model was trained on, else the record's default. */
    static Signal channel(Model model, RecordFile record, RecordOptions options, Consumer<String> warnings) {
        List<String> trained = model.provenance().inputs().stream()
                .map(Provenance.Input::channel)
                .distinct()
                .toList();
        if (options.channel != null
                || record.channels().size() == 1
                || trained.contains(record.signal().name())) {
            return record.signal();
        }
        Optional<Signal> known = record.channels().stream()
                .filter(channel -> trained.stream().anyMatch(channel.name()::equalsIgnoreCase))
                .findFirst();
        if (known.isEmpty()) {
            warnings.accept(record.name() + " has no channel " + String.join(" or ", trained)
                    + ", which the model was trained on; using "
                    + record.signal().name() + ". Choose with --channel");
        }
        return known.orElse(record.signal());
    }
}
