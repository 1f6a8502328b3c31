package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Scores candidates that run side by side: the mean response to the targets minus the largest to any reject.
 *
 * @param <S> a stimulus
 * @param countsSpikes whether a response is the number of spikes, or only whether there was one
 */
record Contest<S>(List<S> targets, List<S> rejects, boolean countsSpikes, BooleanSupplier cancelled) {
    static final int MAX_TRIALS = 1_000_000;

    /** Absorbs rounding, so that 9 of 10 reaches a goal of 0.9. */
    static final double SLACK = 1e-9;

    /** Runs one trial, and returns the spike count of each candidate. */
    @FunctionalInterface
    interface Trial<S> {
        int[] run(S stimulus, long seed);
    }

    Contest {
        targets = List.copyOf(targets);
        rejects = List.copyOf(rejects);
        if (targets.isEmpty() || rejects.isEmpty()) {
            throw new InputException("a search needs something to answer and something to reject");
        }
        for (S target : targets) {
            if (rejects.contains(target)) {
                throw new InputException("a stimulus is both a target and to be rejected: " + target);
            }
        }
    }

    /**
     * @param bars a score for each candidate, below which its exact value is of no interest. Trials end once all are sure
     *     to fall below theirs, and the scores are then upper bounds.
     */
    double[] scores(Trial<S> trial, double[] bars, int trials, long seed) {
        int[] targetSums = new int[bars.length];
        int[][] rejectSums = new int[bars.length][rejects.size()];
        double[] scores = new double[bars.length];
        int targetTrials = trials * targets.size();
        int targetTrialsLeft = targetTrials;
        for (int round = 0; round < trials; round++) {
            for (int stimulus = 0; stimulus < targets.size() + rejects.size(); stimulus++) {
                if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the search was cancelled");
                }
                int reject = stimulus - targets.size();
                int[] counts = trial.run(
                        reject < 0 ? targets.get(stimulus) : rejects.get(reject),
                        Seeds.derive(Seeds.derive(seed, round), stimulus));
                targetTrialsLeft -= reject < 0 ? 1 : 0;
                for (int i = 0; i < scores.length; i++) {
                    int response = countsSpikes ? counts[i] : Math.min(1, counts[i]);
                    if (reject < 0) {
                        targetSums[i] += response;
                    } else {
                        rejectSums[i][reject] += response;
                    }
                    scores[i] = (double) (targetSums[i] + targetTrialsLeft) / targetTrials
                            - (double) largest(rejectSums[i]) / trials;
                }
                if (!countsSpikes && IntStream.range(0, bars.length).allMatch(i -> scores[i] < bars[i] - SLACK)) {
                    return scores;
                }
            }
        }
        return scores;
    }

    private static int largest(int[] values) {
        int largest = 0;
        for (int value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
