package dev.spiketwin.sweep.internal.task;

import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Span;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scores a detector on a record, after training it for the run or reading it from a file. */
final class DetectorTask implements Task {
    private static final double MAX_SECONDS = 1e9;

    private static final Setting MODEL = Setting.text("model");
    private static final Setting TEST_FROM = Setting.time("test_from", 0, MAX_SECONDS);
    private static final Setting TEST_TO = Setting.time("test_to", 0, MAX_SECONDS);
    private static final Setting STEP = Setting.time("step", 1e-5, 5e-3);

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
    private static final List<Setting> TRAINING = List.of(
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

    /** Runs that differ only in these share one training. */
    private static final List<Setting> SCORING = List.of(RecordInputs.RECORD, TEST_FROM, TEST_TO);

    private static final List<Metric> METRICS = List.of(
            new Metric("f1", run -> run.score().f1()),
            new Metric("sensitivity", run -> run.score().sensitivity()),
            new Metric("precision", run -> run.score().precision()),
            new Metric("mean_rate_hz", run -> run.summary().meanRateHz()),
            new Metric("modelled_power_w", run -> run.summary().modelledPowerWatts()),
            new Metric("true_positives", run -> (double) run.score().truePositives()),
            new Metric("false_negatives", run -> (double) run.score().falseNegatives()),
            new Metric("false_positives", run -> (double) run.score().falsePositives()),
            new Metric("events", run -> (double) run.score().events()),
            new Metric("event_sensitivity", run -> run.score().eventSensitivity()),
            new Metric("event_precision", run -> run.score().eventPrecision()));

    @Override
    public String name() {
        return "detector";
    }

    @Override
    public List<Setting> settings() {
        List<Setting> own =
                List.of(Setting.CHIP_SEED, Setting.NOISE_SEED, Setting.CALIBRATION, MODEL, TEST_FROM, TEST_TO, STEP);
        return Stream.of(own, RecordInputs.SETTINGS, TRAINING)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public boolean takesBiases() {
        return true;
    }

    @Override
    public List<String> metrics(Settings settings) {
        return METRICS.stream().map(Metric::name).toList();
    }

    @Override
    public Job prepare(Settings settings, Inputs inputs) {
        if (settings.has(STEP) && Layout.FRAME_MICROS % settings.micros(STEP, 0) != 0) {
            throw settings.get(STEP).source().wrong("a divisor of 5ms, such as 0.1ms, 0.25ms or 1ms");
        }
        return settings.has(MODEL) ? scoreGiven(settings, inputs) : trainAndScore(settings, inputs);
    }

    private static Job scoreGiven(Settings settings, Inputs inputs) {
        for (Setting setting : TRAINING) {
            if (settings.has(setting)) {
                throw settings.wrong(
                        setting,
                        "'" + setting.name() + "' is for training, and a model is given; leave one of them out");
            }
        }
        String name = settings.text(MODEL);
        Model stored = settings.blaming(
                MODEL, () -> inputs.shared(List.of("model", name), () -> ModelFile.read(inputs.file(name))));
        List<Provenance.Input> learnt = stored.provenance().inputs();
        Excerpt test = testExcerpt(
                settings,
                inputs,
                0,
                learnt.stream().map(Provenance.Input::channel).distinct().toList());
        stored.provenance()
                .inputOverlapping(test)
                .ifPresent(input -> inputs.warn(name + " was trained on " + input.name() + " from " + input.span()
                        + ", so its scores flatter it; leave that out with test_from or test_to"));
        Model model = onChip(stored, settings, inputs);
        return warnings -> score(model, test, warnings);
    }

    /** The model on the run's specimen, with the run's constants, step and biases. */
    private static Model onChip(Model stored, Settings settings, Inputs inputs) {
        Model model =
                settings.has(Setting.CHIP_SEED) ? stored.withChipSeed(settings.whole(Setting.CHIP_SEED, 1)) : stored;
        model = settings.has(Setting.NOISE_SEED) ? model.withNoiseSeed(settings.whole(Setting.NOISE_SEED, 1)) : model;
        model = settings.has(Setting.CALIBRATION) ? model.withCalibration(inputs.calibration(settings)) : model;
        model = settings.has(STEP) ? model.withStepMicros((int) settings.micros(STEP, 0)) : model;
        ModelParts parts = model.internalParts();
        if (!(parts.reservoir() instanceof Chip chip)) {
            requireNoBiases(settings);
            return model;
        }
        Chip changed = new Chip(
                BiasChanges.apply(settings, chip.config()),
                chip.pools(),
                chip.calibration(),
                chip.chipSeed(),
                chip.noiseSeed(),
                chip.stepMicros());
        return Model.internalOf(
                model.reservoirKind(), model.labels(), model.provenance(), parts.withReservoir(changed));
    }

    private static Job trainAndScore(Settings settings, Inputs inputs) {
        if (!settings.has(TARGET)) {
            throw settings.wrong(
                    TARGET, "a detector needs 'target', the labels to train it for, or 'model', a trained one");
        }
        List<String> names = settings.has(TRAIN_RECORDS)
                ? settings.texts(TRAIN_RECORDS)
                : List.of(settings.text(RecordInputs.RECORD));
        List<Excerpt> lessons = names.stream()
                .map(name -> trainingExcerpt(settings, inputs, name))
                .toList();
        Excerpt test = heldOut(settings, inputs, lessons, names.indexOf(settings.text(RecordInputs.RECORD)));
        requireTargets(settings, lessons);
        Trainer plain = trainer(settings, inputs);
        requireBiasesFit(plain, settings, inputs);
        // A model that is trained on a chip of its own meets the run's chip and biases only when it is scored.
        boolean travels = settings.has(TRAIN_CHIP_SEED);
        Trainer trainer = travels ? plain : plain.internalWithChange(config -> BiasChanges.apply(settings, config));
        Object recipe = settings.identityOf(setting -> !SCORING.contains(setting)
                && !(travels && (setting.equals(Setting.CHIP_SEED) || BiasChanges.isOne(setting))));
        return warnings -> {
            Trained trained = inputs.shared(List.of("training", names, recipe), () -> Trained.by(trainer, lessons));
            trained.warnings().forEach(warnings);
            return score(travels ? onChip(trained.model(), settings, inputs) : trained.model(), test, warnings);
        };
    }

    private static Trainer trainer(Settings settings, Inputs inputs) {
        Trainer trainer = Trainer.forTargets(labels(settings, TARGET))
                .withIgnoredLabels(labels(settings, IGNORE))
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
    private static void requireBiasesFit(Trainer trainer, Settings settings, Inputs inputs) {
        if (!BiasChanges.of(settings).isEmpty()) {
            Object recipe = settings.identityOf(List.of(RESERVOIR, Setting.CALIBRATION)::contains);
            inputs.shared(List.of("design", recipe), trainer::internalDesign)
                    .ifPresentOrElse(config -> BiasChanges.apply(settings, config), () -> requireNoBiases(settings));
        }
    }

    private static Excerpt trainingExcerpt(Settings settings, Inputs inputs, String name) {
        LabelledSignal record = settings.blaming(
                settings.has(TRAIN_RECORDS) ? TRAIN_RECORDS : RecordInputs.RECORD,
                () -> new RecordInputs(settings, inputs).open(name, List.of()));
        return settings.blaming(
                settings.has(TRAIN_FROM) ? TRAIN_FROM : TRAIN_TO,
                () -> Excerpt.of(record)
                        .between(settings.number(TRAIN_FROM, 0), settings.number(TRAIN_TO, Double.POSITIVE_INFINITY)));
    }

    /** The test stretch, which must not be one that is learnt from; {@code own} is its record's place among those. */
    private static Excerpt heldOut(Settings settings, Inputs inputs, List<Excerpt> lessons, int own) {
        if (own < 0) {
            return testExcerpt(
                    settings,
                    inputs,
                    0,
                    lessons.stream()
                            .map(lesson -> lesson.signal().name())
                            .distinct()
                            .toList());
        }
        if (!settings.has(TRAIN_TO) && !settings.has(TRAIN_FROM)) {
            throw settings.wrong(
                    RecordInputs.RECORD,
                    "all of " + settings.text(RecordInputs.RECORD) + " would be trained on, and nothing left to"
                            + " test; end the training with train_to, or name other records with train_records");
        }
        Excerpt test = testExcerpt(settings, inputs, settings.number(TRAIN_TO, 0), List.of());
        if (overlap(lessons.get(own).span(), test.span())) {
            throw settings.wrong(
                    settings.has(TEST_FROM) ? TEST_FROM : TRAIN_FROM,
                    test.name() + " would be trained from " + lessons.get(own).span() + " and tested from "
                            + test.span() + "; expected stretches that do not overlap");
        }
        return test;
    }

    private static Excerpt testExcerpt(
            Settings settings, Inputs inputs, double defaultFromSeconds, List<String> channels) {
        String name = settings.text(RecordInputs.RECORD);
        LabelledSignal record =
                settings.blaming(RecordInputs.RECORD, () -> new RecordInputs(settings, inputs).open(name, channels));
        Setting limit = Stream.of(TEST_FROM, TEST_TO, TRAIN_TO)
                .filter(settings::has)
                .findFirst()
                .orElse(RecordInputs.RECORD);
        return settings.blaming(
                limit,
                () -> Excerpt.of(record)
                        .between(
                                settings.number(TEST_FROM, defaultFromSeconds),
                                settings.number(TEST_TO, Double.POSITIVE_INFINITY)));
    }

    /** Of several records some may have no targets, and their runs fail. If the only one has none, that is a mistake. */
    private static void requireTargets(Settings settings, List<Excerpt> lessons) {
        if (!settings.has(TRAIN_RECORDS) && settings.varied().contains(RecordInputs.RECORD)) {
            return;
        }
        List<String> targets = labels(settings, TARGET);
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

    private static void requireNoBiases(Settings settings) {
        List<BiasChanges.Change> changes = BiasChanges.of(settings);
        if (!changes.isEmpty()) {
            throw settings.wrong(
                    changes.get(0).setting(), "this detector's reservoir is not on the chip, so it has no biases");
        }
    }

    /** As a list, or with commas as on the command line. */
    private static List<String> labels(Settings settings, Setting setting) {
        return settings.texts(setting).stream()
                .flatMap(text -> Stream.of(text.split(",")))
                .map(String::strip)
                .toList();
    }

    private static boolean overlap(Span first, Span second) {
        return first.fromSeconds() < second.toSeconds() && second.fromSeconds() < first.toSeconds();
    }

    private static Map<String, Double> score(Model model, Excerpt test, Consumer<String> warnings) {
        Evaluation evaluation = model.evaluate(test);
        if (evaluation.summary().signalLosses() > 0) {
            warnings.accept("the signal is lost for "
                    + Texts.number(evaluation.summary().lostSeconds()) + " s of the test");
        }
        Map<String, Double> metrics = new LinkedHashMap<>();
        METRICS.forEach(metric -> metrics.put(metric.name(), metric.of().applyAsDouble(evaluation)));
        return metrics;
    }

    private record Metric(String name, ToDoubleFunction<Evaluation> of) {}

    private record Trained(Model model, List<String> warnings) {
        static Trained by(Trainer trainer, List<Excerpt> lessons) {
            List<String> warnings = new ArrayList<>();
            return new Trained(trainer.withWarnings(warnings::add).train(lessons), warnings);
        }
    }
}
