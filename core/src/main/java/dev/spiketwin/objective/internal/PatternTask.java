package dev.spiketwin.objective.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.circuit.DelayElement;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells patterns of spikes apart with one neuron, by sampling its synapses. */
final class PatternTask extends CircuitTask {
    static final String NAME = "discriminate-patterns";
    static final Sections.Keys KEYS = new Sections.Keys(
            List.of("targetMs", "rejectMs", "delayMs"),
            CHIP_KEYS,
            REQUIRE_KEYS,
            List.of("trials", "jitterMs"),
            List.of());

    private static final int MAX_CHANNELS = 32;
    private static final double LEAST_DELAY_MILLIS = 10;
    private static final double DELAY_OVER_PATTERN = 3;

    /** The search sees rougher patterns than are required, so that what it finds has a margin. */
    private static final double SEARCH_JITTER_FACTOR = 2;

    /** Among thousands of candidates, a shorter test finds one that was only lucky. */
    private static final int SEARCH_TRIALS = 30;

    private final List<List<Double>> targets;
    private final List<List<Double>> rejects;
    private final double delayMillis;
    private final double jitterMillis;
    private final int candidates;

    PatternTask(Sections sections) {
        super(sections);
        Field top = sections.top;
        List<Field> wanted = patterns(top.get("targetMs"));
        List<Field> unwanted = patterns(top.get("rejectMs"));
        int channels = wanted.get(0).node().size();
        targets = sections.required(top, "targetMs", unused -> times(wanted, channels));
        rejects = sections.required(top, "rejectMs", unused -> times(unwanted, channels));
        requireDistinct(wanted, unwanted, field -> pattern(field.list(time -> millis(time, true))));
        double longest = targets.stream()
                .mapToDouble(times -> Collections.max(times) - Collections.min(times))
                .max()
                .orElseThrow();
        double usualDelay = Math.max(LEAST_DELAY_MILLIS, DELAY_OVER_PATTERN * longest);
        delayMillis = sections.optional(top, "delayMs", field -> millis(field, false), usualDelay);
        jitterMillis = sections.optional(sections.validation, "jitterMs", field -> millis(field, false), 0.1);
        candidates = sections.candidates(25_600);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String goal() {
        return "Answer spikes at " + targets.stream().map(PatternTask::text).collect(Collectors.joining(" or "));
    }

    @Override
    public int channels() {
        return targets.get(0).size();
    }

    @Override
    public Found<Circuit> search(Specimen chip, long seed, Work work) {
        PatternDetector template;
        try {
            template = PatternDetector.delays(
                            DelayElement.forDelay(delayMillis / 1e3, chip.calibration())
                                    .biases(),
                            channels())
                    .balancedOn(pattern(targets.get(0)), chip.calibration());
        } catch (InputException e) {
            return beyondTheChip(e);
        }
        int rounds = 1 + (candidates - 1) / NeuronAddress.NEURONS_PER_CORE;
        SynapseSearch search = new SynapseSearch(chip.twin(), template)
                .neurons(template.onFirstNeurons(candidates / rounds).stream()
                        .map(PatternDetector::neuron)
                        .toList())
                .rounds(rounds)
                .trials(SEARCH_TRIALS)
                .method(SynapseSearch.Method.ANNEALING)
                .jitterSeconds(SEARCH_JITTER_FACTOR * jitterMillis / 1e3)
                .seed(seed)
                .progress(work)
                .cancelledWhen(work.cancelled);
        targets.forEach(times -> search.target(pattern(times)));
        rejects.forEach(times -> search.reject(pattern(times)));
        SynapseSearch.Result best = search.run();
        PatternDetector found = best.detector();
        List<NeuronAddress> inputs =
                IntStream.range(0, channels()).mapToObj(PatternDetector::source).toList();
        Map<String, NeuronAddress> names = Map.of("detector", found.neuron());
        return new Found<>(
                Optional.of(new Circuit(found.config(), inputs, List.of(found.neuron()), names, Optional.of(found))),
                "neuron " + found.neuron() + " with the CAM slots " + found.slots(),
                best.candidates());
    }

    @Override
    List<Stimulus> stimuli() {
        return Sections.joined(
                targets.stream().map(times -> stimulus(times, true)).toList(),
                rejects.stream().map(times -> stimulus(times, false)).toList());
    }

    private Stimulus stimulus(List<Double> times, boolean isTarget) {
        return new Stimulus(
                text(times),
                isTarget,
                1,
                seed -> pattern(times).jittered(jitterMillis / 1e3, seed).spikes(),
                spikes -> spikes.timeMicros(spikes.size() - 1));
    }

    /** A list of patterns, or one pattern alone. */
    private static List<Field> patterns(Field field) {
        return field.node().path(0).isArray() ? field.list(pattern -> pattern) : List.of(field);
    }

    private static List<List<Double>> times(List<Field> patterns, int channels) {
        for (Field pattern : patterns) {
            if (!pattern.node().isArray()
                    || pattern.node().size() < 2
                    || pattern.node().size() > MAX_CHANNELS) {
                throw pattern.wrong("a spike time for each of 2 to " + MAX_CHANNELS + " channels, as in [0, 4]");
            }
            if (pattern.node().size() != channels) {
                throw pattern.wrong(channels + " times, as the first target has");
            }
        }
        return patterns.stream()
                .map(pattern -> pattern.list(time -> millis(time, true)))
                .toList();
    }

    private static SpikePattern pattern(List<Double> times) {
        return SpikePattern.ofMillis(times.stream().mapToDouble(time -> time).toArray());
    }

    private static String text(List<Double> times) {
        return times.stream().map(Texts::number).collect(Collectors.joining(", ", "[", "] ms"));
    }
}
