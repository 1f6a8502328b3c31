package dev.spiketwin.objective.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.CricketSearch;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells one gap between pulses from others, with the cricket circuit. */
final class IntervalTask extends CircuitTask {
    static final String NAME = "detect-interval";
    static final Sections.Keys KEYS = new Sections.Keys(
            List.of("targetMs", "rejectMs", "pulses"), CHIP_KEYS, REQUIRE_KEYS, List.of("trials", "jitter"), List.of());

    private static final int MAX_PULSES = 32;
    private static final int SEARCH_TRIALS = 8;

    /** The search hears rougher songs than are required, so that what it finds has a margin. */
    private static final double EXTRA_SEARCH_JITTER = 0.05;

    private final List<Double> targetsMillis;
    private final List<Double> rejectsMillis;
    private final int pulses;
    private final double jitter;
    private final int candidates;

    IntervalTask(Sections sections) {
        super(sections);
        Field top = sections.top;
        targetsMillis = sections.required(top, "targetMs", field -> field.oneOrMore(gap -> millis(gap, false)));
        rejectsMillis = sections.required(top, "rejectMs", field -> field.oneOrMore(gap -> millis(gap, false)));
        requireDistinct(
                top.get("targetMs").oneOrMore(gap -> gap),
                top.get("rejectMs").oneOrMore(gap -> gap),
                gap -> millis(gap, false));
        pulses = sections.optional(top, "pulses", field -> field.intValue(2, MAX_PULSES), 2);
        jitter = sections.optional(sections.validation, "jitter", Field::fraction, 0.05);
        candidates = sections.candidates(2560);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String goal() {
        return "Detect a gap of " + targetsMillis.stream().map(Texts::number).collect(Collectors.joining(" or "))
                + " ms";
    }

    @Override
    public int channels() {
        return 1;
    }

    @Override
    public Found<Circuit> search(Specimen chip, long seed, Work work) {
        double meanMillis =
                targetsMillis.stream().mapToDouble(gap -> gap).average().orElseThrow();
        CricketCircuit template;
        try {
            template = CricketCircuit.forGap(meanMillis / 1e3, chip.calibration());
        } catch (InputException e) {
            return beyondTheChip(e);
        }
        CricketSearch search = new CricketSearch(chip.twin(), template)
                .candidates(candidates)
                .scanningWeights()
                .trials(SEARCH_TRIALS)
                .seed(seed)
                .progress(work)
                .cancelledWhen(work.cancelled);
        double rough = Math.min(1, jitter + EXTRA_SEARCH_JITTER);
        targetsMillis.forEach(gap -> search.target(song(gap).withJitter(rough)));
        rejectsMillis.forEach(gap -> search.reject(song(gap).withJitter(rough)));
        CricketSearch.Result best = search.run();
        CricketCircuit found = best.circuit();
        Map<String, NeuronAddress> names = Map.of(
                "an1",
                CricketCircuit.INPUT,
                "ln2",
                found.neuron(Cell.LN2),
                "ln3",
                found.neuron(Cell.LN3),
                "ln4",
                found.output());
        return new Found<>(
                Optional.of(new Circuit(
                        found.config(),
                        List.of(CricketCircuit.INPUT),
                        List.of(found.output()),
                        names,
                        Optional.empty())),
                "a cricket circuit whose output is neuron " + found.output(),
                best.candidates());
    }

    @Override
    List<Stimulus> stimuli() {
        return Sections.joined(
                targetsMillis.stream().map(gap -> stimulus(gap, true)).toList(),
                rejectsMillis.stream().map(gap -> stimulus(gap, false)).toList());
    }

    /** A gap is known when the second pulse begins. */
    private Stimulus stimulus(double gapMillis, boolean isTarget) {
        Song song = song(gapMillis).withJitter(jitter);
        int secondPulse = Song.LONE_PULSE.events(0).size();
        return new Stimulus(
                Texts.number(gapMillis) + " ms",
                isTarget,
                isTarget ? song.spikesOfAHit() : 1,
                seed -> song.events(seed).mapAddresses(address -> 0),
                spikes -> spikes.timeMicros(secondPulse));
    }

    private Song song(double gapMillis) {
        return Song.train(pulses, gapMillis / 1e3);
    }
}
