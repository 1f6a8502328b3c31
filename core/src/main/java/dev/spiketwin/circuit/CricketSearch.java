package dev.spiketwin.circuit;

import dev.spiketwin.Progress;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Chooses the neurons and weights of a cricket circuit for one specimen. A round tests 256 circuits in one run. The best
 * then has its weights moved to the middle of the range in which it works. The score is the share of targets answered
 * minus the largest share for any reject, and a lone pulse is always a reject.
 *
 * <pre>{@code
 * CricketCircuit found = new CricketSearch(chip, CricketCircuit.forGap(0.020, calibration))
 *         .target(Song.doublePulse(0.020)).reject(Song.doublePulse(0.010)).run().circuit();
 * }</pre>
 */
public final class CricketSearch {
    private static final int MAX_ROUNDS = 10_000_000;
    private static final long ROUND = NeuronAddress.NEURONS_PER_CORE;
    private static final int SCANNED_WEIGHTS = 24;
    private static final double SCAN_RATIO = 1.12;
    private static final int SCAN_TRIALS = 2;

    private final DynapseTwin.Builder chip;
    private final CricketCircuit template;
    private final List<Song> targets = new ArrayList<>();
    private final List<Song> rejects = new ArrayList<>();
    private long budget = 50 * ROUND;
    private int trials = 4;
    private boolean scansWeights;
    private long seed = 1;
    private Progress progress = Progress.IGNORED;
    private BooleanSupplier cancelled = () -> false;

    /** @param template gives the biases */
    public CricketSearch(DynapseTwin.Builder chip, CricketCircuit template) {
        this.chip = chip;
        this.template = template;
    }

    /** Adds a song to answer. One {@linkplain Song#withJitter with jitter} finds circuits with a margin. */
    public CricketSearch target(Song song) {
        targets.add(song);
        return this;
    }

    /** Adds a song to leave unanswered. */
    public CricketSearch reject(Song song) {
        rejects.add(song);
        return this;
    }

    /** The budget. The default is 50; the search ends sooner if a circuit makes no error. */
    public CricketSearch rounds(int count) {
        budget = ROUND * Require.inRange("the number of rounds", count, 1, MAX_ROUNDS);
        return this;
    }

    /** The budget as a number of circuits, instead of whole rounds. */
    public CricketSearch candidates(int count) {
        budget = Require.inRange("the number of candidates", count, 1, Integer.MAX_VALUE);
        return this;
    }

    /**
     * If no circuit of a round is faultless, tries them all at other weights of LN3 too, from a quarter to four times
     * the template's. Few neurons have both the right delay and the right threshold, and the weight makes up for the latter.
     */
    public CricketSearch scanningWeights() {
        scansWeights = true;
        return this;
    }

    /** How often a candidate hears each song; the default is 4. The best get five times as many again. */
    public CricketSearch trials(int count) {
        trials = Require.inRange("the number of trials", count, 1, Contest.MAX_TRIALS);
        return this;
    }

    /** Picks the neurons that are tried and the trials' noise. The default is 1. */
    public CricketSearch seed(long newSeed) {
        seed = newSeed;
        return this;
    }

    public CricketSearch progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** Asked before each trial. Interrupting the thread cancels too. */
    public CricketSearch cancelledWhen(BooleanSupplier condition) {
        cancelled = condition;
        return this;
    }

    /** Runs the search; cancelling ends it with a {@link CancellationException}. */
    public Result run() {
        List<Song> allRejects = new ArrayList<>(rejects);
        allRejects.add(Song.LONE_PULSE);
        CricketJury jury = new CricketJury(chip, template, new Contest<>(targets, allRejects, false, cancelled));
        CricketCasting casting = new CricketCasting(template, jury, Seeds.derive(seed, "casting"));
        Champion<CricketCircuit> champion = new Champion<>(template);
        int longTrials = Champion.CONFIRMATION_FACTOR * trials;
        int round = 0;
        long candidates = 0;
        while (candidates < budget && !champion.reaches(1)) {
            long roundSeed = Seeds.derive(Seeds.derive(seed, "cricket search"), round);
            List<CricketCircuit> cast = casting.next().subList(0, (int) Math.min(ROUND, budget - candidates));
            audition(cast, trials, jury, champion, roundSeed);
            for (int step = 1; scansWeights && step <= SCANNED_WEIGHTS && !champion.reaches(1); step++) {
                double factor = StrictMath.pow(SCAN_RATIO, step % 2 == 0 ? step / 2 : -(step + 1) / 2);
                List<CricketCircuit> reweighted = cast.stream()
                        .map(circuit -> circuit.withWeightScaled(Cell.LN3, factor))
                        .toList();
                audition(reweighted, Math.min(trials, SCAN_TRIALS), jury, champion, Seeds.derive(roundSeed, step));
            }
            candidates += cast.size();
            progress.report("cricket search", ++round, (budget + ROUND - 1) / ROUND);
        }
        CricketCircuit centred = champion.candidate();
        for (Cell cell : List.of(Cell.LN3, Cell.LN4)) {
            centred = jury.centred(centred, cell, trials, Seeds.derive(seed, cell.name()));
        }
        double score = jury.scores(List.of(centred), champion.score(), longTrials, Seeds.derive(seed, "centred"))[0];
        return score >= champion.score() - Contest.SLACK
                ? new Result(centred, score, round, candidates)
                : new Result(champion.candidate(), champion.score(), round, candidates);
    }

    private void audition(
            List<CricketCircuit> cast,
            int firstTrials,
            CricketJury jury,
            Champion<CricketCircuit> champion,
            long castSeed) {
        champion.challenge(
                cast,
                jury.scores(cast, champion.bar(), firstTrials, castSeed),
                (finalists, bar) -> jury.scores(
                        finalists, bar, Champion.CONFIRMATION_FACTOR * trials, Seeds.derive(castSeed, "confirmation")));
    }

    /** What a search found. Its scores chose the circuit, so judge that on fresh trials. */
    public static final class Result {
        private final CricketCircuit circuit;
        private final double score;
        private final int rounds;
        private final long candidates;

        private Result(CricketCircuit circuit, double score, int rounds, long candidates) {
            this.circuit = circuit;
            this.score = score;
            this.rounds = rounds;
            this.candidates = candidates;
        }

        /** The best, whether or not it works. */
        public CricketCircuit circuit() {
            return circuit;
        }

        /** Its score on the longer test; 1 if it made no error. */
        public double score() {
            return score;
        }

        /** How many were run. */
        public int rounds() {
            return rounds;
        }

        /** How many choices of neurons were tested. */
        public long candidates() {
            return candidates;
        }
    }
}
