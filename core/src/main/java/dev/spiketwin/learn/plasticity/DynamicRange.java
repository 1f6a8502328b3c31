package dev.spiketwin.learn.plasticity;

import dev.spiketwin.internal.Require;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The numbers of standard spike pairs whose {@link LookUpTable} has no dead level. With too few, an update is rounded
 * away; with too many, it jumps over levels (Pfeil 2015, publication II, section 3.1).
 */
public final class DynamicRange {
    private final double[] deadFractions;

    private DynamicRange(double[] deadFractions) {
        this.deadFractions = deadFractions;
    }

    /** Examines the tables for 1 to {@code maxPairs} pairs. */
    public static DynamicRange of(Stdp stdp, int bits, int maxPairs) {
        PairedWeights weights = new PairedWeights(stdp, bits);
        double[] dead = new double[Require.inRange("the most pairs", maxPairs, 1, PairedWeights.MAX_PAIRS)];
        for (int pairs = 1; pairs <= maxPairs; pairs++) {
            dead[pairs - 1] = weights.afterPairs(pairs).table().deadLevels().length / (double) (1 << bits);
        }
        return new DynamicRange(dead);
    }

    /** The share of the levels that are dead with this many pairs. */
    public double deadFraction(int pairs) {
        return deadFractions[Require.inRange("the number of pairs", pairs, 1, deadFractions.length) - 1];
    }

    /** The fewest pairs that leave no level dead. Empty if every table examined has a dead level. */
    public OptionalInt fewestPairs() {
        return usable().min();
    }

    /** The most pairs that leave no level dead. Some numbers between the fewest and the most may have one. */
    public OptionalInt mostPairs() {
        return usable().max();
    }

    private IntStream usable() {
        return IntStream.rangeClosed(1, deadFractions.length).filter(pairs -> deadFraction(pairs) == 0);
    }
}
