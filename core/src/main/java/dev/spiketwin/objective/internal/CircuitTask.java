package dev.spiketwin.objective.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.circuit.CircuitExport;
import dev.spiketwin.format.circuit.TuningFile;
import dev.spiketwin.format.internal.Quantities;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.objective.Proportion;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A task for a small circuit: to answer some stimuli with a spike, and to leave others unanswered. */
public abstract sealed class CircuitTask implements Task<Circuit> permits IntervalTask, PatternTask {
    static final List<String> CHIP_KEYS = List.of("seed", "calibration", "temperatureC", "noise");
    static final List<String> REQUIRE_KEYS = List.of("minHitRate", "maxFalseAlarmRate");
    private static final int MAX_TRIALS = 100_000;
    private static final int MAX_STIMULI = 32;
    private static final double MAX_MILLIS = 10_000;

    /**
     * A class of trials.
     *
     * @param draw makes the spikes of one trial from a seed, with channels as their addresses
     * @param settledMicros when those spikes have shown what they are, from which a hit's latency counts
     */
    record Stimulus(
            String name,
            boolean isTarget,
            int spikesOfAnAnswer,
            LongFunction<Spikes> draw,
            ToLongFunction<Spikes> settledMicros) {}

    private final Map<String, Object> settings;
    private final double minHitRate;
    private final double maxFalseAlarmRate;
    private final int trials;

    CircuitTask(Sections sections) {
        settings = sections.settings;
        minHitRate = sections.rate("minHitRate", 0.9);
        maxFalseAlarmRate = sections.rate("maxFalseAlarmRate", 0.1);
        trials = sections.optional(sections.validation, "trials", field -> field.intValue(1, MAX_TRIALS), 100);
    }

    /** How many inputs a circuit needs. */
    public abstract int channels();

    abstract List<Stimulus> stimuli();

    @Override
    public final Map<String, Object> settings() {
        return settings;
    }

    @Override
    public final Validation validate(Circuit circuit, Specimen chip, long seed, Work work) {
        TrialRunner runner = new TrialRunner(chip.twin(), circuit.config());
        UnaryOperator<Spikes> generator = circuit.generator();
        Set<Integer> outputs =
                circuit.outputs().stream().map(NeuronAddress::index).collect(Collectors.toSet());
        List<Check> checks = new ArrayList<>();
        List<Long> latenciesMicros = new ArrayList<>();
        long picojoules = 0;
        long micros = 0;
        List<Stimulus> stimuli = stimuli();
        for (Stimulus stimulus : stimuli) {
            long[] seeds = differentTrials(stimulus, chip, seed);
            int answered = 0;
            for (long trial : seeds) {
                work.stopIfCancelled();
                Spikes input = stimulus.draw.apply(trial);
                Spikes answer = runner.run(generator.apply(input), trial).filter(outputs::contains);
                answered += answer.size() >= stimulus.spikesOfAnAnswer ? 1 : 0;
                if (stimulus.isTarget && answer.size() >= stimulus.spikesOfAnAnswer) {
                    latenciesMicros.add(answer.timeMicros(0) - stimulus.settledMicros.applyAsLong(input));
                }
                picojoules += runner.eventCounts().energyPicojoules();
                micros += runner.durationMicros();
            }
            if (seeds.length < trials) {
                work.warnings.accept("the chip has no noise, so trials with the same input count once; add jitter");
            }
            Proportion rate = new Proportion(answered, seeds.length);
            checks.add(
                    stimulus.isTarget
                            ? Check.atLeast("hit rate: " + stimulus.name, minHitRate, rate)
                            : Check.atMost("false alarm rate: " + stimulus.name, maxFalseAlarmRate, rate));
            work.report("Validating", checks.size(), stimuli.size());
        }
        double[] latencies = latenciesMicros.stream()
                .mapToDouble(each -> each / 1e6)
                .sorted()
                .toArray();
        return new Validation(
                checks,
                Quantiles.ofSorted(latencies, 0.5),
                Quantiles.ofSorted(latencies, 1),
                picojoules / 1e12,
                micros / 1e6);
    }

    /** The board's files, with one trial of each stimulus to try them on. */
    @Override
    public final List<Path> write(Circuit circuit, Specimen chip, Path folder, List<Path> spared) {
        Path tuning = folder.resolve(ResultFolder.TUNING);
        circuit.detector().ifPresent(unused -> OutputFile.requireNotAnInput(tuning, spared));
        CircuitExport export = CircuitExport.of(circuit.config()).sparing(spared);
        for (Stimulus stimulus : stimuli()) {
            export = export.withTrial(circuit.generator().apply(stimulus.draw.apply(0)));
        }
        List<Path> files = new ArrayList<>(export.write(folder));
        circuit.detector().ifPresent(detector -> {
            TuningFile.of(detector, chip.twin()).withOrigin("objective", goal()).write(tuning);
            files.add(tuning);
        });
        return files;
    }

    /** The seeds of the trials. Without noise, two whose spikes fall in the same time steps are one run. */
    private long[] differentTrials(Stimulus stimulus, Specimen chip, long seed) {
        long first = Seeds.derive(seed, stimulus.name);
        Set<Long> seen = new HashSet<>();
        return IntStream.range(0, trials)
                .mapToLong(trial -> Seeds.derive(first, trial))
                .filter(trial -> chip.isNoisy() || seen.add(digest(stimulus.draw.apply(trial), chip.stepMicros())))
                .toArray();
    }

    private static long digest(Spikes spikes, int stepMicros) {
        return IntStream.range(0, spikes.size())
                .mapToLong(
                        i -> Seeds.derive(Seeds.derive(spikes.address(i), "step"), spikes.timeMicros(i) / stepMicros))
                .sum();
    }

    /** Rounded to whole microseconds, as spikes are, so that two times that differ make different stimuli. */
    static double millis(Field field, boolean mayBeNegative) {
        double min = mayBeNegative ? -MAX_MILLIS : 0;
        String expected = "milliseconds from " + Texts.number(min) + " to " + Texts.number(MAX_MILLIS);
        return Math.round(1e3 * field.quantity(Quantities.MILLISECONDS, min, MAX_MILLIS, expected)) / 1e3;
    }

    /** Refuses a stimulus that is both wanted and not, or that is listed twice. */
    static void requireDistinct(List<Field> targets, List<Field> rejects, Function<Field, Object> meaning) {
        List<Field> all = Sections.joined(targets, rejects);
        if (all.size() > MAX_STIMULI) {
            throw all.get(MAX_STIMULI)
                    .error("targetMs and rejectMs have " + all.size() + " entries; expected at most " + MAX_STIMULI);
        }
        List<Object> meanings = all.stream().map(meaning).toList();
        for (int i = 0; i < all.size(); i++) {
            int first = meanings.indexOf(meanings.get(i));
            if (first < i) {
                boolean contradicts = first < targets.size() && i >= targets.size();
                throw all.get(i)
                        .error(all.get(i).path() + " is the same as "
                                + all.get(first).path()
                                + (contradicts ? "; it cannot be both a target and rejected" : "; expected it once"));
            }
        }
    }

    static Found<Circuit> beyondTheChip(InputException reason) {
        return Found.nothing("no such circuit can be built, because " + reason.getMessage());
    }
}
