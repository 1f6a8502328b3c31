package dev.spiketwin.objective.internal;

import dev.spiketwin.Parallel;
import dev.spiketwin.Seeds;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.RunSummary;
import dev.spiketwin.detect.Score;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.board.BoardExport;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.objective.Proportion;
import dev.spiketwin.signal.Annotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Finds labelled events in signals, with a reservoir that fits a budget of neurons and power. */
public final class EventTask implements Task<Model> {
    static final String NAME = "detect-events";
    static final Sections.Keys KEYS = new Sections.Keys(
            List.of("recordings", "targets", "ignore", "bandHz", "portable", "fixedPolarity"),
            List.of("seed", "calibration"),
            List.of("minSensitivity", "minPrecision"),
            HeldOut.KEYS,
            List.of("neurons", "microwatts"));

    /** A reservoir has this many pools, and one neuron or more in each. */
    private static final int POOLS = 24;

    private static final int USUAL_NEURONS = 576;

    /** The power depends on the signal, so the search stays this far under the budget. */
    private static final double POWER_SHARE = 0.9;

    /** The search ends once cross-validation makes no more than this share of the errors that are allowed. */
    private static final double ERROR_SHARE = 0.25;

    private final Map<String, Object> settings;
    private final List<String> targets;
    private final Trainer trainer;
    private final double minSensitivity;
    private final double minPrecision;
    private final Optional<Integer> maxNeurons;
    private final Optional<Double> maxMicrowatts;
    private final int candidates;
    private final Recordings recordings;

    /** @param excess the power over what the search allows itself, or 1 if it is within that */
    private record Candidate(Model model, double excess, double heldOutF1) {}

    EventTask(Sections sections) {
        Field top = sections.top;
        settings = sections.settings;
        targets = sections.required(top, "targets", field -> field.oneOrMore(EventTask::label));
        List<Double> band = sections.optional(top, "bandHz", EventTask::band, List.of(1.5, 30.0));
        trainer = Trainer.forTargets(targets)
                .withIgnoredLabels(
                        sections.optional(top, "ignore", field -> field.oneOrMore(EventTask::label), List.of()))
                .withBandHz(band.get(0), band.get(1))
                .withPortable(sections.optional(top, "portable", Field::flag, false))
                .withFixedPolarity(sections.optional(top, "fixedPolarity", Field::flag, false));
        minSensitivity = sections.rate("minSensitivity", 0.9);
        minPrecision = sections.rate("minPrecision", 0.9);
        maxNeurons = sections.limit("neurons", field -> field.intValue(1, NeuronAddress.NEURONS));
        maxMicrowatts = sections.limit("microwatts", field -> field.number(0.001, 1e6));
        candidates = sections.candidates(6);
        recordings = Recordings.read(sections);
        requireTargetsToLearn(top.get("targets"));
    }

    public List<String> targets() {
        return targets;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String goal() {
        return "Detect events labelled " + String.join(" or ", targets);
    }

    @Override
    public Map<String, Object> settings() {
        return settings;
    }

    @Override
    public List<Source> sources() {
        return recordings.sources();
    }

    /** Shrinks the reservoir until it keeps to the power budget, and then tries other wirings. */
    @Override
    public Found<Model> search(Specimen chip, long seed, Work work) {
        int neurons = Math.min(USUAL_NEURONS, maxNeurons.orElse(USUAL_NEURONS));
        if (neurons < POOLS) {
            return Found.nothing("the smallest reservoir has " + POOLS + " neurons, and the budget is " + neurons);
        }
        Trainer onChip = trainer.withCalibration(chip.calibration())
                .withChipSeed(chip.seed())
                .withNoiseSeed(seed)
                .withThreads(work.threads)
                .withProgress(work)
                .withWarnings(work.warnings);
        double enoughF1 = 1 - ERROR_SHARE * (1 - Math.max(minSensitivity, minPrecision));
        List<Candidate> tried = new ArrayList<>();
        int poolSize = neurons / POOLS;
        long wiringSeed = 1;
        while (tried.size() < candidates) {
            Candidate candidate = assess(onChip.withNeurons(POOLS * poolSize).withWiringSeed(wiringSeed), work);
            tried.add(candidate);
            if (candidate.excess > 1 && poolSize > 1) {
                poolSize = Math.max(1, (int) (poolSize / candidate.excess));
            } else if (candidate.excess > 1 || candidate.heldOutF1 < enoughF1) {
                wiringSeed++;
            } else {
                break;
            }
        }
        Model best = Collections.min(
                        tried,
                        Comparator.comparingDouble(Candidate::excess).thenComparingDouble(each -> -each.heldOutF1))
                .model;
        return new Found<>(Optional.of(best), "a reservoir of " + best.neurons().size() + " neurons", tried.size());
    }

    @Override
    public Validation validate(Model solution, Specimen chip, long seed, Work work) {
        Model model = solution.withNoiseSeed(Seeds.derive(seed, "noise"));
        work.report("Validating", 0, 1);
        List<Evaluation> runs =
                Parallel.map(recordings.validation(), work.threads, excerpt -> model.evaluate(excerpt, watchdog(work)));
        Score score = Score.gross(runs.stream().map(Evaluation::score).toList());
        List<RunSummary> summaries = runs.stream().map(Evaluation::summary).toList();
        long found = score.truePositives();
        List<Check> checks = new ArrayList<>(List.of(
                Check.atLeast("sensitivity", minSensitivity, new Proportion(found, found + score.falseNegatives())),
                Check.atLeast("precision", minPrecision, new Proportion(found, found + score.falsePositives()))));
        maxNeurons.ifPresent(limit ->
                checks.add(Check.budget("neurons", limit, model.neurons().size())));
        maxMicrowatts.ifPresent(limit -> checks.add(Check.budget("modelled microwatts", limit, microwatts(summaries))));
        return new Validation(
                checks,
                model.delaySeconds(),
                model.delaySeconds(),
                joules(summaries),
                sum(summaries, RunSummary::durationSeconds));
    }

    @Override
    public List<Path> write(Model model, Specimen chip, Path folder, List<Path> spared) {
        Path file = folder.resolve(ResultFolder.DETECTOR);
        OutputFile.requireNotAnInput(file, spared);
        List<Path> board = BoardExport.of(model).sparing(spared).writeConfiguration(folder);
        ModelFile.write(file, model);
        return Sections.joined(List.of(file), board);
    }

    private Candidate assess(Trainer sized, Work work) {
        Model model = sized.train(recordings.search());
        double excess = 1;
        if (maxMicrowatts.isPresent()) {
            double used = microwatts(
                    Parallel.map(recordings.search(), work.threads, excerpt -> model.run(excerpt, watchdog(work))));
            excess = Math.max(1, used / (POWER_SHARE * maxMicrowatts.get()));
        }
        return new Candidate(
                model, excess, Double.parseDouble(model.provenance().settings().getOrDefault("held_out_f1", "0")));
    }

    private void requireTargetsToLearn(Field field) {
        TreeSet<String> labels = recordings.search().stream()
                .flatMap(Recordings::labelsIn)
                .map(Annotation::label)
                .collect(Collectors.toCollection(TreeSet::new));
        if (Collections.disjoint(labels, targets)) {
            throw field.wrong("a label in the recordings that are learnt from, which have "
                    + labels.stream().limit(20).toList());
        }
    }

    private static DetectorListener watchdog(Work work) {
        return new DetectorListener() {
            @Override
            public void detection(Detection detection) {}

            @Override
            public void filtered(double timeSeconds, double value) {
                work.stopIfCancelled();
            }
        };
    }

    private static double microwatts(List<RunSummary> runs) {
        return 1e6 * joules(runs) / sum(runs, RunSummary::durationSeconds);
    }

    private static double joules(List<RunSummary> runs) {
        return sum(runs, run -> run.modelledPowerWatts() * run.durationSeconds());
    }

    private static double sum(List<RunSummary> runs, ToDoubleFunction<RunSummary> amount) {
        return runs.stream().mapToDouble(amount).sum();
    }

    private static String label(Field field) {
        String label = Sections.name(field);
        if (label.contains(",")) {
            throw field.wrong("one label; list several in brackets, as in [V, E]");
        }
        return label;
    }

    private static List<Double> band(Field field) {
        List<Double> edges = field.list(edge -> edge.number(0.001, 1e6));
        if (edges.size() != 2 || edges.get(0) >= edges.get(1)) {
            throw field.wrong("the lower and the upper edge, as in [1.5, 30]");
        }
        return edges;
    }
}
