package dev.spiketwin.sweep.internal.task;

import static dev.spiketwin.sweep.internal.task.RecordInputs.MAX_SECONDS;
import static dev.spiketwin.sweep.internal.task.RecordInputs.RECORD;
import static dev.spiketwin.sweep.internal.task.RecordInputs.TEST_FROM;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The training that a detector's run asks for. Making one checks it. */
final class DetectorTraining {
    static final Setting STEP = Setting.time("step", 1e-5, 5e-3);

    private static final Setting TARGET = Setting.texts("target");
    private static final Setting IGNORE = Setting.texts("ignore");
    private static final Setting TRAIN_RECORDS = Setting.texts("train_records");
    private static final Setting TRAIN_FROM = Setting.time("train_from", 0, MAX_SECONDS);
    private static final Setting TRAIN_TO = Setting.time("train_to", 0, MAX_SECONDS);
    private static final Setting TRAIN_CHIP_SEED = Setting.whole("train_chip_seed");
    private static final Setting RESERVOIR = Setting.choice(
            "reservoir",
            Arrays.stream(ReservoirKind.values()).map(String::valueOf).toList());
    private static final Setting PORTABLE = Setting.flag("portable");
    private static final Setting FIXED_POLARITY = Setting.flag("fixed_polarity");
    private static final Setting BAND_LOW = Setting.number("band_low", 1e-6, 1e6);
    private static final Setting BAND_HIGH = Setting.number("band_high", 1e-6, 1e6);
    private static final Setting WIRING_SEED = Setting.whole("wiring_seed");

    /** Those that mean nothing for a given model. */
    static final List<Setting> SETTINGS = List.of(
            TARGET,
            IGNORE,
            TRAIN_RECORDS,
            TRAIN_FROM,
            TRAIN_TO,
            TRAIN_CHIP_SEED,
            RESERVOIR,
            PORTABLE,
            FIXED_POLARITY,
            BAND_LOW,
            BAND_HIGH,
            WIRING_SEED);

    private final Settings settings;
    private final Inputs inputs;
    private final RecordInputs records;
    private final List<String> names;
    private final List<Excerpt> lessons;

    DetectorTraining(Settings settings, Inputs inputs) {
        if (!settings.has(TARGET)) {
            throw settings.wrong(
                    TARGET, "a detector needs 'target', the labels to train it for, or 'model', a trained one");
        }
        this.settings = settings;
        this.inputs = inputs;
        records = new RecordInputs(settings, inputs);
        names = settings.has(TRAIN_RECORDS) ? settings.texts(TRAIN_RECORDS) : List.of(settings.text(RECORD));
        lessons = names.stream().map(this::trainingExcerpt).toList();
        requireTargets();
        requireBiasesFit(trainer());
    }

    /** If so, the model meets the run's chip and biases only when it is scored. */
    boolean hasOwnChip() {
        return settings.has(TRAIN_CHIP_SEED);
    }

    /** Runs that differ only in how they are scored share one. */
    Model model(Consumer<String> warnings) {
        Object recipe = settings.identityOf(setting -> !RecordInputs.TESTED.contains(setting)
                && !(hasOwnChip() && (setting.equals(Setting.CHIP_SEED) || BiasChanges.isOne(setting))));
        Trained trained = inputs.shared(List.of("training", names, recipe), () -> {
            List<String> given = new ArrayList<>();
            Trainer trainer = trainer()
                    .withWarnings(given::add)
                    .internalWithChange(config -> hasOwnChip() ? config : BiasChanges.apply(settings, config));
            return new Trained(trainer.train(lessons), given);
        });
        trained.warnings().forEach(warnings);
        return trained.model();
    }

    private Trainer trainer() {
        Trainer trainer = Trainer.forTargets(labels(TARGET))
                .withIgnoredLabels(labels(IGNORE))
                .withPortable(settings.flag(PORTABLE))
                .withFixedPolarity(settings.flag(FIXED_POLARITY))
                .withCalibration(inputs.calibration(settings))
                .withChipSeed(settings.whole(TRAIN_CHIP_SEED, settings.whole(Setting.CHIP_SEED, 1)))
                .withNoiseSeed(settings.whole(Setting.NOISE_SEED, 1))
                .withWiringSeed(settings.whole(WIRING_SEED, 1));
        if (settings.has(BAND_LOW) || settings.has(BAND_HIGH)) {
            if (settings.get(BAND_LOW).number() >= settings.get(BAND_HIGH).number()) {
                throw settings.get(BAND_LOW)
                        .source()
                        .wrong("less than band_high, which is " + settings.text(BAND_HIGH));
            }
            trainer = trainer.withBandHz(
                    settings.get(BAND_LOW).number(), settings.get(BAND_HIGH).number());
        }
        if (settings.has(RESERVOIR)) {
            trainer = trainer.withReservoir(
                    ReservoirKind.valueOf(settings.text(RESERVOIR).toUpperCase(Locale.ROOT)));
        }
        return settings.has(STEP) ? trainer.withStepMicros((int) settings.micros(STEP, 0)) : trainer;
    }

    /** Tries the changes on a design first, so that a mistake in them is found before any training. */
    private void requireBiasesFit(Trainer trainer) {
        if (!BiasChanges.of(settings).isEmpty()) {
            Object recipe = settings.identityOf(List.of(RESERVOIR, Setting.CALIBRATION)::contains);
            inputs.shared(List.of("design", recipe), trainer::internalDesign)
                    .ifPresentOrElse(
                            config -> BiasChanges.apply(settings, config), () -> BiasChanges.requireNone(settings));
        }
    }

    private Excerpt trainingExcerpt(String name) {
        LabelledSignal record = settings.blaming(
                settings.has(TRAIN_RECORDS) ? TRAIN_RECORDS : RECORD, () -> records.open(name, List.of()));
        return settings.blaming(
                settings.has(TRAIN_FROM) ? TRAIN_FROM : TRAIN_TO,
                () -> Excerpt.of(record)
                        .between(settings.number(TRAIN_FROM, 0), settings.number(TRAIN_TO, Double.POSITIVE_INFINITY)));
    }

    /** The test stretch, which must not be one that is learnt from. */
    Excerpt heldOut() {
        int own = names.indexOf(settings.text(RECORD));
        if (own < 0) {
            return records.tested(
                    0,
                    lessons.stream()
                            .map(lesson -> lesson.signal().name())
                            .distinct()
                            .toList());
        }
        if (!settings.has(TRAIN_TO) && !settings.has(TRAIN_FROM)) {
            throw settings.wrong(
                    RECORD,
                    "all of " + settings.text(RECORD) + " would be trained on, and nothing left to"
                            + " test; end the training with train_to, or name other records with train_records");
        }
        Excerpt test = records.tested(settings.number(TRAIN_TO, 0), List.of());
        if (lessons.get(own).span().overlaps(test.span())) {
            throw settings.wrong(
                    settings.has(TEST_FROM) ? TEST_FROM : TRAIN_FROM,
                    test.name() + " would be trained from " + lessons.get(own).span() + " and tested from "
                            + test.span() + "; expected stretches that do not overlap");
        }
        return test;
    }

    /** Of several records some may have no targets, and their runs fail. If the only one has none, that is a mistake. */
    private void requireTargets() {
        if (!settings.has(TRAIN_RECORDS) && settings.varied().contains(RECORD)) {
            return;
        }
        List<String> targets = labels(TARGET);
        Supplier<Stream<String>> present = () -> lessons.stream()
                .flatMap(lesson -> lesson.annotations().stream())
                .map(Annotation::label);
        if (present.get().noneMatch(targets::contains)) {
            throw settings.wrong(
                    TARGET,
                    "no event has the label " + String.join(" or ", targets) + "; the labels are "
                            + present.get().distinct().sorted().limit(20).collect(Collectors.joining(", ")));
        }
    }

    /** As a list, or with commas as on the command line. */
    private List<String> labels(Setting setting) {
        return settings.texts(setting).stream()
                .flatMap(text -> Stream.of(text.split(",")))
                .map(String::strip)
                .toList();
    }

    private record Trained(Model model, List<String> warnings) {}
}
