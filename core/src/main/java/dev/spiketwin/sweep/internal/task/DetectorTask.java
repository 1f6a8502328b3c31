package dev.spiketwin.sweep.internal.task;

import static dev.spiketwin.sweep.internal.task.DetectorTraining.STEP;

import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.model.ModelFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Scores a detector on a record, after training it for the run or reading it from a file. */
final class DetectorTask implements Task {
    private static final Setting MODEL = Setting.text("model");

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
        List<Setting> own = List.of(Setting.CHIP_SEED, Setting.NOISE_SEED, Setting.CALIBRATION, MODEL, STEP);
        return Stream.of(own, RecordInputs.TESTED, RecordInputs.READING, DetectorTraining.SETTINGS)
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
        for (Setting setting : DetectorTraining.SETTINGS) {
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
        Excerpt test = new RecordInputs(settings, inputs)
                .tested(
                        0,
                        learnt.stream()
                                .map(Provenance.Input::channel)
                                .distinct()
                                .toList());
        stored.provenance()
                .inputOverlapping(test)
                .ifPresent(input -> inputs.warn(name + " was trained on " + input.name() + " from " + input.span()
                        + ", so its scores flatter it; leave that out with test_from or test_to"));
        if (settings.varied().contains(Setting.CHIP_SEED)
                && stored.chipSeed().equals(OptionalLong.of(settings.whole(Setting.CHIP_SEED, 1)))) {
            inputs.warn(name + " was trained on chip seed " + settings.text(Setting.CHIP_SEED)
                    + ", which is among the chips here and flatters it");
        }
        Model model = onChip(stored, settings, inputs);
        return warnings -> score(model, test, warnings);
    }

    private static Job trainAndScore(Settings settings, Inputs inputs) {
        DetectorTraining training = new DetectorTraining(settings, inputs);
        Excerpt test = training.heldOut();
        return warnings -> {
            Model model = training.model(warnings);
            return score(training.hasOwnChip() ? onChip(model, settings, inputs) : model, test, warnings);
        };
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
            BiasChanges.requireNone(settings);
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
}
