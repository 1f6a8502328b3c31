package dev.spiketwin.circuit;

import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.internal.NeuronPositions;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Plays songs to many cricket circuits at once. They share their biases, and may share LN2 but no other neuron. */
final class CricketJury {
    /** Weights are tried in this many steps each way, of this share each. */
    private static final int WEIGHT_STEPS = 12;

    private static final double WEIGHT_STEP = 0.015;

    private final TrialRunner runner;
    private final Contest<Song> contest;

    CricketJury(DynapseTwin.Builder chip, CricketCircuit template, Contest<Song> contest) {
        runner = new TrialRunner(chip, template.config());
        this.contest = contest;
    }

    /** Loads the circuits, and returns a trial that counts the spikes of one cell in each. */
    Contest.Trial<Song> listenTo(List<CricketCircuit> circuits, Cell cell) {
        runner.load(new DynapseConfig(
                circuits.stream()
                        .flatMap(circuit -> circuit.connections().stream())
                        .distinct()
                        .toList(),
                circuits.get(0).config().biases()));
        NeuronPositions outputs = new NeuronPositions(
                circuits.stream().map(circuit -> circuit.neuron(cell)).toList());
        return (song, seed) -> outputs.counts(runner.run(song.events(seed), seed));
    }

    double[] scores(List<CricketCircuit> circuits, double bar, int trials, long seed) {
        Contest.Trial<Song> spikes = listenTo(circuits, Cell.LN4);
        // A circuit that answers only the first gap of a train would fall silent in use.
        Contest.Trial<Song> answers = (song, trialSeed) -> {
            int needed = contest.targets().contains(song) ? song.spikesOfAHit() : 1;
            return Arrays.stream(spikes.run(song, trialSeed))
                    .map(count -> count / needed)
                    .toArray();
        };
        return contest.scores(answers, Vectors.filled(circuits.size(), bar), trials, seed);
    }

    /** Moves one weight to the middle of the longest run of values at which the circuit does best, rounding down. */
    CricketCircuit centred(CricketCircuit circuit, Cell cell, int trials, long seed) {
        int fine = circuit.weight(cell).fine();
        int step = (int) Math.max(1, Math.round(WEIGHT_STEP * fine));
        int highest = Math.min(BiasValue.MAX_FINE, fine + WEIGHT_STEPS * step);
        double best = scores(List.of(circuit), Double.NEGATIVE_INFINITY, trials, seed)[0];
        int middle = fine;
        int longest = 0;
        int run = 0;
        for (int value = fine - Math.min(WEIGHT_STEPS, fine / step) * step; value <= highest; value += step) {
            double score = scores(List.of(circuit.withFineWeight(cell, value)), best, trials, seed)[0];
            if (score > best + Contest.SLACK) {
                best = score;
                longest = 0;
                run = 0;
            }
            run = score >= best - Contest.SLACK ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                middle = (2 * value - (run - 1) * step) / 2;
            }
        }
        return circuit.withFineWeight(cell, middle);
    }
}
