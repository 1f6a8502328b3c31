package dev.spiketwin.learn.plasticity;

import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An STDP model on weights of a few bits: for each level, the level after a number of standard spike pairs, which are
 * 10 ms apart (Pfeil 2015, publication II, section 2.4). Immutable.
 */
public final class LookUpTable {
    private final Stdp stdp;
    private final int bits;
    private final int pairs;
    private final int[] causal;
    private final int[] acausal;

    LookUpTable(Stdp stdp, int bits, int pairs, int[] causal, int[] acausal) {
        this.stdp = stdp;
        this.bits = bits;
        this.pairs = pairs;
        this.causal = causal;
        this.acausal = acausal;
    }

    /** The table for weights of 1 to 16 bits that are updated once in so many standard pairs. */
    public static LookUpTable of(Stdp stdp, int bits, int pairs) {
        return new PairedWeights(stdp, bits).afterPairs(pairs).table();
    }

    public int bits() {
        return bits;
    }

    /** How many standard spike pairs one update stands for. */
    public int pairs() {
        return pairs;
    }

    /** The level to which potentiation takes each level. */
    public int[] causal() {
        return causal.clone();
    }

    /** The level to which depression takes each level. */
    public int[] acausal() {
        return acausal.clone();
    }

    /** The sum of exp(-|dt| / tau) above which a synapse is updated. */
    double threshold() {
        return pairs * PairedWeights.standardShare(stdp);
    }

    /** The levels that a synapse can never leave, or to which no entry leads. */
    public int[] deadLevels() {
        boolean[] reached = new boolean[causal.length];
        Arrays.stream(causal).forEach(level -> reached[level] = true);
        Arrays.stream(acausal).forEach(level -> reached[level] = true);
        return IntStream.range(0, causal.length)
                .filter(level -> !reached[level] || (causal[level] == level && acausal[level] == level))
                .toArray();
    }

    Stdp stdp() {
        return stdp;
    }

    int next(int level, boolean isCausal) {
        return isCausal ? causal[level] : acausal[level];
    }

    static int topLevel(int bits) {
        return (1 << Require.inRange("the weight resolution in bits", bits, 1, 16)) - 1;
    }

    /** The nearest level to a weight from 0 to 1 (equation 2). */
    static int level(double weight, int topLevel) {
        return (int) Math.floor(weight * topLevel + 0.5);
    }

    @Override
    public String toString() {
        return bits + " bits, " + pairs + " pairs";
    }
}
