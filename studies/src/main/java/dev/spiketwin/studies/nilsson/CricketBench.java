package dev.spiketwin.studies.nilsson;

import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.CricketSearch;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Plays Paper A's songs to one cricket circuit, in trials that no search has seen. */
final class CricketBench {
    static final int[] GAPS_MILLIS = {0, 10, 20, 30, 40, 50};
    static final int TARGET = 2;

    private final TrialRunner runner;
    private final CricketCircuit circuit;
    private final long seed;

    CricketBench(DynapseTwin.Builder chip, CricketCircuit circuit, long seed) {
        runner = new TrialRunner(chip, circuit.config());
        this.circuit = circuit;
        this.seed = Seeds.derive(seed, "fresh trials");
    }

    static Song song(int gap) {
        return Song.doublePulse(GAPS_MILLIS[gap] / 1e3);
    }

    static CricketSearch search(DynapseTwin.Builder chip, CricketCircuit template) {
        CricketSearch search = new CricketSearch(chip, template).target(song(TARGET));
        IntStream.range(0, GAPS_MILLIS.length).filter(gap -> gap != TARGET).forEach(gap -> search.reject(song(gap)));
        return search;
    }

    /** A cell's spike count in each trial. */
    double[] counts(Cell cell, Song song, int trials) {
        return Values.of(trials, trial -> count(cell, song, trial));
    }

    private int count(Cell cell, Song song, int trial) {
        long trialSeed = Seeds.derive(Seeds.derive(seed, song.toString()), trial);
        return runner.run(song.events(trialSeed), trialSeed)
                .timesMicrosOf(circuit.neuron(cell).index())
                .length;
    }

    double[] meanSpikesByGap(Cell cell, double jitter, int trials) {
        return Values.of(
                GAPS_MILLIS.length,
                gap -> Statistics.mean(counts(cell, song(gap).withJitter(jitter), trials)));
    }

    /** In how many trials the output fires for a gap. */
    long answers(int gap, int trials) {
        return Arrays.stream(counts(Cell.LN4, song(gap), trials))
                .filter(count -> count > 0)
                .count();
    }

    long falseAlarms(int trials) {
        return IntStream.range(0, GAPS_MILLIS.length)
                .filter(gap -> gap != TARGET)
                .mapToLong(gap -> answers(gap, trials))
                .sum();
    }

    /** Whether the circuit, at other weights, classes every gap correctly in every trial. */
    boolean worksAt(BiasValue ln3Weight, BiasValue ln4Weight, double jitter, int trials) {
        runner.load(circuit.withWeight(Cell.LN3, ln3Weight)
                .withWeight(Cell.LN4, ln4Weight)
                .config());
        // The target and its neighbour fail most often, so they come first.
        boolean works = IntStream.range(0, trials)
                .allMatch(trial -> IntStream.of(TARGET, 1, 3, 0, 4, 5)
                        .allMatch(
                                gap -> (count(Cell.LN4, song(gap).withJitter(jitter), trial) > 0) == (gap == TARGET)));
        runner.load(circuit.config());
        return works;
    }
}
