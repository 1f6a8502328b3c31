package dev.spiketwin.circuit;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The best candidate so far. The best of hundreds on a few trials is mostly the luckiest, so a challenger takes the
 * title only by its score on a second, longer test.
 */
final class Champion<C> {
    /** How many times longer the second test is. */
    static final int CONFIRMATION_FACTOR = 5;

    private static final int FINALISTS = 16;

    private C candidate;
    private double score = Double.NEGATIVE_INFINITY;

    Champion(C fallback) {
        candidate = fallback;
    }

    C candidate() {
        return candidate;
    }

    double score() {
        return score;
    }

    boolean reaches(double goal) {
        return score >= goal - Contest.SLACK;
    }

    /** The least score that would take the title. */
    double bar() {
        return score + 2 * Contest.SLACK;
    }

    /** @param retest scores some candidates on the longer test, given the bar to beat */
    void challenge(List<C> candidates, double[] scores, BiFunction<List<C>, Double, double[]> retest) {
        List<C> finalists = IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= bar())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .limit(FINALISTS)
                .map(candidates::get)
                .toList();
        if (finalists.isEmpty()) {
            return;
        }
        double[] confirmed = retest.apply(finalists, bar());
        for (int i = 0; i < confirmed.length; i++) {
            if (confirmed[i] >= bar()) {
                candidate = finalists.get(i);
                score = confirmed[i];
            }
        }
    }
}
