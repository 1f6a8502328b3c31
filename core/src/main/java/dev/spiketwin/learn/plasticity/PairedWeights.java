package dev.spiketwin.learn.plasticity;

import dev.spiketwin.internal.Require;
import java.util.Arrays;

/** Follows every level through a growing number of standard spike pairs, in continuous weight space. */
final class PairedWeights {
    static final int MAX_PAIRS = 100_000;
    private static final double STANDARD_LAG_SECONDS = 10e-3;

    final double[] potentiated;
    final double[] depressed;

    private final Stdp stdp;
    private final int bits;
    private final int topLevel;
    private int pairs;

    PairedWeights(Stdp stdp, int bits) {
        this.stdp = stdp;
        this.bits = bits;
        topLevel = LookUpTable.topLevel(bits);
        potentiated = new double[topLevel + 1];
        Arrays.setAll(potentiated, level -> (double) level / topLevel);
        depressed = potentiated.clone();
    }

    static double standardShare(Stdp stdp) {
        return StrictMath.exp(-STANDARD_LAG_SECONDS / stdp.tauSeconds());
    }

    /** Goes on until this many pairs have been applied in all. */
    PairedWeights afterPairs(int total) {
        Require.inRange("the number of standard spike pairs", total, 1, MAX_PAIRS);
        double share = standardShare(stdp);
        for (; pairs < total; pairs++) {
            for (int level = 0; level <= topLevel; level++) {
                potentiated[level] = stdp.potentiated(potentiated[level], share);
                depressed[level] = stdp.depressed(depressed[level], share);
            }
        }
        return this;
    }

    LookUpTable table() {
        return new LookUpTable(stdp, bits, pairs, levels(potentiated), levels(depressed));
    }

    private int[] levels(double[] weights) {
        return Arrays.stream(weights)
                .mapToInt(weight -> LookUpTable.level(weight, topLevel))
                .toArray();
    }
}
