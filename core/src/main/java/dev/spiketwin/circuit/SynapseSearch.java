package dev.spiketwin.circuit;

import dev.spiketwin.Progress;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Synapse sampling (Nilsson 2023, Paper C): looks for the neuron and CAM slots with which a detector answers some
 * patterns and not others. A round gives every neuron new slots and tests them all in one run. It sees only spikes, as
 * it would on a board. The score is the mean response to the targets minus the largest to any reject.
 *
 * <pre>{@code
 * PatternDetector found = new SynapseSearch(chip, template).target(a).reject(b).rounds(50).run().detector();
 * }</pre>
 */
public final class SynapseSearch {
    private static final int MAX_ROUNDS = 10_000_000;

    /** How a neuron's next slots are chosen. */
    public enum Method {
        /** All anew and at random. */
        SAMPLING,
        /** Simulated annealing: after some random draws one synapse moves at a time, and a worse score may stand. */
        ANNEALING
    }

    private final DynapseTwin.Builder chip;
    private final PatternDetector template;
    private final List<SpikePattern> targets = new ArrayList<>();
    private final List<SpikePattern> rejects = new ArrayList<>();
    private List<PatternDetector> starts;
    private Method method = Method.SAMPLING;
    private int rounds = 50;
    private int trials = 10;
    private double jitterSeconds;
    private boolean countsSpikes;
    private double goal = 1;
    private boolean stopsAtGoal = true;
    private long seed = 1;
    private Progress progress = Progress.IGNORED;
    private BooleanSupplier cancelled = () -> false;

    /** @param template gives the biases, the inputs and the core */
    public SynapseSearch(DynapseTwin.Builder chip, PatternDetector template) {
        this.chip = chip;
        this.template = template;
        starts = template.onFirstNeurons(NeuronAddress.NEURONS_PER_CORE);
    }

    /** Adds a pattern to answer. */
    public SynapseSearch target(SpikePattern pattern) {
        targets.add(pattern);
        return this;
    }

    /** Adds a pattern to leave unanswered. */
    public SynapseSearch reject(SpikePattern pattern) {
        rejects.add(pattern);
        return this;
    }

    /** The neurons to try, all in one core. The default is the template's whole core. */
    public SynapseSearch neurons(List<NeuronAddress> neurons) {
        starts = neurons.stream().map(template::withNeuron).toList();
        return this;
    }

    /** The default is sampling. */
    public SynapseSearch method(Method newMethod) {
        method = newMethod;
        return this;
    }

    /** The budget: the most assignments that each neuron is given. The default is 50. */
    public SynapseSearch rounds(int count) {
        rounds = Require.inRange("the number of rounds", count, 1, MAX_ROUNDS);
        return this;
    }

    /** How often a candidate is shown each pattern; the default is 10. The best get five times as many again. */
    public SynapseSearch trials(int count) {
        trials = Require.inRange("the number of trials", count, 1, Contest.MAX_TRIALS);
        return this;
    }

    /** Shows the patterns {@linkplain SpikePattern#jittered jittered}, which finds detectors with a margin. */
    public SynapseSearch jitterSeconds(double seconds) {
        jitterSeconds = Require.nonNegative("the jitter", seconds);
        return this;
    }

    /** Takes the number of spikes as the response, instead of whether there is one. */
    public SynapseSearch countingSpikes() {
        countsSpikes = true;
        return this;
    }

    /** The score that ends the search. The default is 1: every target answered, and no reject. */
    public SynapseSearch goal(double score) {
        goal = Require.positive("the goal", score);
        return this;
    }

    /** Spends the whole budget, even after the goal is met. */
    public SynapseSearch exhaustive() {
        stopsAtGoal = false;
        return this;
    }

    /** Picks the slots that are tried and the trials' noise. The default is 1. */
    public SynapseSearch seed(long newSeed) {
        seed = newSeed;
        return this;
    }

    public SynapseSearch progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** Asked before each trial. Interrupting the thread cancels too. */
    public SynapseSearch cancelledWhen(BooleanSupplier condition) {
        cancelled = condition;
        return this;
    }

    /** Runs the search; cancelling ends it with a {@link CancellationException}. */
    public Result run() {
        Contest<SpikePattern> contest = new Contest<>(targets, rejects, countsSpikes, cancelled);
        DetectorBank bank = new DetectorBank(chip, starts);
        List<SlotWalk> walks = starts.stream()
                .map(start -> new SlotWalk(start, method == Method.ANNEALING, seed))
                .toList();
        Champion<PatternDetector> champion = new Champion<>(starts.get(0));
        long atGoal = 0;
        int round = 0;
        while (round < rounds && !(stopsAtGoal && champion.reaches(goal))) {
            atGoal += playRound(contest, bank, walks, champion, round);
            progress.report("synapse search", ++round, rounds);
        }
        return new Result(champion, champion.reaches(goal), round, atGoal, walks);
    }

    private long playRound(
            Contest<SpikePattern> contest,
            DetectorBank bank,
            List<SlotWalk> walks,
            Champion<PatternDetector> champion,
            int round) {
        Contest.Trial<SpikePattern> trial =
                (pattern, trialSeed) -> bank.spikeCounts(pattern.jittered(jitterSeconds, trialSeed), trialSeed);
        long roundSeed = Seeds.derive(Seeds.derive(seed, "synapse search"), round);
        List<PatternDetector> proposals = walks.stream()
                .map(walk -> walk.propose((double) round / rounds))
                .toList();
        double[] bars =
                walks.stream().mapToDouble(walk -> Math.min(goal, walk.bar())).toArray();
        bank.load(proposals);
        double[] scores = contest.scores(trial, bars, trials, roundSeed);
        for (int i = 0; i < scores.length; i++) {
            walks.get(i).hear(proposals.get(i), scores[i]);
        }
        champion.challenge(proposals, scores, (finalists, bar) -> {
            bank.load(finalists);
            return contest.scores(
                    trial,
                    Vectors.filled(finalists.size(), bar),
                    Champion.CONFIRMATION_FACTOR * trials,
                    Seeds.derive(roundSeed, "confirmation"));
        });
        return Arrays.stream(scores)
                .filter(score -> score >= goal - Contest.SLACK)
                .count();
    }

    /** What a search found. Its scores chose the detector, so judge that on fresh trials. */
    public static final class Result {
        private final PatternDetector detector;
        private final double score;
        private final boolean goalMet;
        private final int rounds;
        private final long candidatesAtGoal;
        private final List<PatternDetector> bestOfEachNeuron;

        private Result(Champion<PatternDetector> best, boolean goalMet, int rounds, long atGoal, List<SlotWalk> walks) {
            detector = best.candidate();
            score = best.score();
            this.goalMet = goalMet;
            this.rounds = rounds;
            candidatesAtGoal = atGoal;
            bestOfEachNeuron = walks.stream().map(SlotWalk::best).toList();
        }

        /** The best, whether or not it meets the goal. */
        public PatternDetector detector() {
            return detector;
        }

        /** Its score on the longer test. */
        public double score() {
            return score;
        }

        public boolean goalMet() {
            return goalMet;
        }

        /** How many were run. */
        public int rounds() {
            return rounds;
        }

        /** How many assignments were tested: the rounds times the neurons. */
        public long candidates() {
            return (long) rounds * bestOfEachNeuron.size();
        }

        /** How many of them met the goal on their first test. */
        public long candidatesAtGoal() {
            return candidatesAtGoal;
        }

        /** Each neuron with the slots that did best on a first test. */
        public List<PatternDetector> bestOfEachNeuron() {
            return bestOfEachNeuron;
        }
    }
}
