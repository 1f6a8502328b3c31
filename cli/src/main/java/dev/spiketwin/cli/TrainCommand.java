package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Learn to find the labelled events of records, and to tell some labels from the rest.",
        footer = "  spiketwin train mitdb/119 --target V,E --to 10min -o 119.model")
final class TrainCommand extends Subcommand {
    @Parameters(
            paramLabel = "RECORD",
            arity = "1..*",
            description = "Annotated records. Three or more make a model for records that it has not seen.")
    List<Path> paths;

    @Option(
            names = "--target",
            paramLabel = "LABEL",
            split = ",",
            required = true,
            order = 1,
            description = "The labels to raise an alarm for.")
    List<String> targets;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            required = true,
            order = 2,
            description = "The model file to write.")
    Path output;

    @Option(
            names = "--ignore",
            paramLabel = "LABEL",
            split = ",",
            order = 3,
            description = "Labels that are not events, such as comments. MIT-BIH's marks need not be named.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--reservoir",
            paramLabel = "KIND",
            order = 30,
            description = "${COMPLETION-CANDIDATES} (default: random).")
    @Nullable
    ReservoirKind reservoir;

    @Option(names = "--portable", order = 31, description = "Make a model that works on any specimen of the chip.")
    boolean portable;

    @Option(
            names = "--fixed-polarity",
            order = 32,
            description = "Do not also learn the signal upside down; needed if the sign marks the targets.")
    boolean fixedPolarity;

    @Option(
            names = "--band",
            paramLabel = "HZ",
            split = ",",
            order = 33,
            description = "The lower and upper edge of the band-pass (default: 1.5,30).")
    List<Double> band = new ArrayList<>();

    @Option(
            names = "--like",
            paramLabel = "MODEL",
            order = 34,
            description = "Take this model's encoder, reservoir, seeds and calibration, and fit only the readouts.")
    @Nullable
    Path template;

    @Option(
            names = "--wiring-seed",
            paramLabel = "N",
            order = 83,
            description = "Picks the reservoir's random connections (default: 1).")
    @Nullable
    Long wiringSeed;

    @Option(
            names = "--step",
            paramLabel = "T",
            order = 84,
            converter = Seconds.class,
            description = "The twin's time step, a divisor of 5ms (default: 1ms).")
    @Nullable
    Double stepSeconds;

    @Mixin
    TwinOptions twin;

    @Mixin
    SpanOptions span;

    @Mixin
    RecordOptions recordOptions;

    @Mixin
    RecordingOption recording;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        List<RecordFile> records = recordOptions.openAll(paths, terminal()::warn);
        records.forEach(record -> OutputFile.requireNotAnInput(output, record.files()));
        OutputFile.requireNotAnInput(output, recording.files);
        OutputFile.requireNotAnInput(output, twin.calibration.files());
        Trainer trainer = trainer();
        List<Excerpt> excerpts = records.stream()
                .map(record -> Excerpt.of(record.labelled()).within(span.span()))
                .map(excerpt -> recording.attachTo(excerpt, terminal()::warn))
                .toList();
        // Opening the output first finds a bad path before minutes of training instead of after them.
        AtomicReference<Model> trained = new AtomicReference<>();
        OutputFile.write(output, out -> {
            Model model = trainer.train(excerpts);
            recording.requireNetworkOf(model, "name the model that was exported with --like");
            ModelFile.write(out, model);
            trained.set(model);
        });
        describe(Objects.requireNonNull(trained.get()));
        return DONE;
    }

    private Trainer trainer() {
        Trainer trainer = Trainer.forTargets(stripped(targets))
                .withIgnoredLabels(stripped(ignored))
                .withPortable(portable)
                .withFixedPolarity(fixedPolarity)
                .withCalibration(twin.calibration.calibration())
                .withChipSeed(twin.chipSeed)
                .withNoiseSeed(twin.noiseSeed)
                .withThreads(threads.count())
                .withProgress(terminal())
                .withWarnings(terminal()::warn);
        if (template != null) {
            for (String settled : List.of("--reservoir", "--band", "--wiring-seed", "--step", "--calibration")) {
                if (isGiven(settled)) {
                    throw new InputException("--like takes " + settled + " from its model; leave one of them out");
                }
            }
            OutputFile.requireNotAnInput(output, List.of(template));
            Model model = ModelFile.read(template);
            boolean otherChip = isGiven("--chip-seed");
            return trainer.like(otherChip ? model.withChipSeed(twin.chipSeed) : model);
        }
        if (!band.isEmpty() && band.size() != 2) {
            throw new InputException("--band is " + band + "; expected two frequencies, as in --band 1.5,30");
        }
        trainer = band.isEmpty() ? trainer : trainer.withBandHz(band.get(0), band.get(1));
        trainer = reservoir == null ? trainer : trainer.withReservoir(reservoir);
        trainer = wiringSeed == null ? trainer : trainer.withWiringSeed(wiringSeed);
        return stepSeconds == null ? trainer : trainer.withStepMicros(Seconds.toStepMicros(stepSeconds));
    }

    private static List<String> stripped(List<String> labels) {
        return labels.stream().map(String::strip).toList();
    }

    private void describe(Model model) {
        List<Provenance.Input> inputs = model.provenance().inputs();
        long events = inputs.stream().mapToLong(Provenance.Input::events).sum();
        long targetCount = inputs.stream().mapToLong(Provenance.Input::targets).sum();
        double seconds = inputs.stream()
                .mapToDouble(input -> input.span().durationSeconds())
                .sum();
        double heldOutF1 = Double.parseDouble(model.provenance().settings().getOrDefault("held_out_f1", "NaN"));
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("model", output.toString());
        document.put("reservoir", model.reservoirKind().toString());
        document.put("neurons", model.neurons().size());
        document.put("portable", model.isPortable());
        document.put("target_labels", model.labels().targets());
        document.put("records", inputs.stream().map(Provenance.Input::name).toList());
        document.put("duration_s", seconds);
        document.put("events", events);
        document.put("targets", targetCount);
        document.put("held_out_f1", heldOutF1);
        print(
                document,
                String.format(
                        Locale.ROOT,
                        "Trained on %.0f s with %d events, %d of them %s.%nF1 in cross-validation: %.3f%nWrote %s",
                        seconds,
                        events,
                        targetCount,
                        String.join(" or ", model.labels().targets()),
                        heldOutF1,
                        output));
    }
}
