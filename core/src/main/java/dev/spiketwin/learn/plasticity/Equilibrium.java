package dev.spiketwin.learn.plasticity;

import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a synapse's weight lies in the long run when potentiation and depression are equally likely, as under
 * independent Poisson firing (Pfeil 2015, publication II, sections 2.5 and 6.1). Immutable.
 */
public final class Equilibrium {
    private static final double SETTLED_CHANGE = 1e-12;
    private static final int MAX_ITERATIONS = 100_000;
    private static final int INTEGRATION_BITS = 10;

    private final int bits;
    private final double[] probabilities;

    private Equilibrium(int bits, double[] probabilities) {
        this.bits = bits;
        this.probabilities = probabilities;
    }

    /** From a uniform start, sends half of each level's probability through each table until nothing changes. */
    public static Equilibrium of(LookUpTable table) {
        int[] causal = table.causal();
        int[] acausal = table.acausal();
        double[] now = Vectors.filled(causal.length, 1.0 / causal.length);
        double[] next = new double[causal.length];
        double change = 1;
        for (int i = 0; i < MAX_ITERATIONS && change >= SETTLED_CHANGE; i++) {
            Arrays.fill(next, 0);
            for (int level = 0; level < now.length; level++) {
                next[causal[level]] += now[level] / 2;
                next[acausal[level]] += now[level] / 2;
            }
            change = Math.sqrt(Vectors.squaredDistance(now, next));
            System.arraycopy(next, 0, now, 0, now.length);
        }
        return new Equilibrium(table.bits(), now);
    }

    /**
     * The Fokker-Planck approximation for continuous weights, on a grid of 10 bits: {@code P = exp(2 int A / B) / B},
     * where A and B are the mean and the mean square of an update. It holds only while updates are small.
     */
    public static Equilibrium fokkerPlanck(Stdp stdp, int pairs) {
        PairedWeights after = new PairedWeights(stdp, INTEGRATION_BITS).afterPairs(pairs);
        int top = LookUpTable.topLevel(INTEGRATION_BITS);
        double[] logDensity = new double[top + 1];
        double integral = 0;
        double previousRatio = 0;
        for (int level = 0; level <= top; level++) {
            double up = after.potentiated[level] - (double) level / top;
            double down = after.depressed[level] - (double) level / top;
            double meanSquare = Require.positive("the mean square of an update", (up * up + down * down) / 2);
            double ratio = (up + down) / 2 / meanSquare;
            integral += level == 0 ? 0 : (ratio + previousRatio) / 2 / top;
            logDensity[level] = 2 * integral - StrictMath.log(meanSquare);
            previousRatio = ratio;
        }
        double peak = Arrays.stream(logDensity).max().orElseThrow();
        double[] density =
                Arrays.stream(logDensity).map(log -> StrictMath.exp(log - peak)).toArray();
        double total = Arrays.stream(density).sum();
        return new Equilibrium(
                INTEGRATION_BITS, Arrays.stream(density).map(p -> p / total).toArray());
    }

    /** The probability of each level. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /** The mean weight, from 0 to 1. */
    public double mean() {
        return moment(1);
    }

    public double standardDeviation() {
        return Math.sqrt(Math.max(0, moment(2) - moment(1) * moment(1)));
    }

    /** The same distribution with each weight rounded to fewer bits. */
    public Equilibrium inBits(int fewerBits) {
        int top = LookUpTable.topLevel(Require.inRange("the number of bits", fewerBits, 1, bits));
        double[] binned = new double[top + 1];
        for (int level = 0; level < probabilities.length; level++) {
            binned[LookUpTable.level(weight(level), top)] += probabilities[level];
        }
        return new Equilibrium(fewerBits, binned);
    }

    /** The mean squared difference of the probabilities, on the levels of the coarser of the two. */
    public double meanSquaredError(Equilibrium other) {
        int common = Math.min(bits, other.bits);
        return Vectors.squaredDistance(inBits(common).probabilities, other.inBits(common).probabilities)
                / (1 << common);
    }

    private double moment(int order) {
        return IntStream.range(0, probabilities.length)
                .mapToDouble(level -> probabilities[level] * StrictMath.pow(weight(level), order))
                .sum();
    }

    private double weight(int level) {
        return level / (probabilities.length - 1.0);
    }
}
