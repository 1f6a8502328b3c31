package dev.spiketwin.studies.pfeil.learning;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The Mann-Whitney U test for small samples. It is exact with ties, of which weights of 4 bits have many. */
final class MannWhitney {
    private MannWhitney() {}

    /** The two-sided p-value: the share of all splits of the pooled values whose rank sum is at least as extreme. */
    static double pValue(double[] first, double[] second) {
        double[] pooled =
                DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
        int[] ranks = Arrays.stream(pooled)
                .mapToInt(value -> doubledRank(value, pooled))
                .toArray();
        int expected = first.length * (pooled.length + 1);
        int deviation = Math.abs(Arrays.stream(ranks, 0, first.length).sum() - expected);
        double[] splits = splitsByRankSum(ranks, first.length);
        double extreme = 0;
        for (int sum = 0; sum < splits.length; sum++) {
            extreme += Math.abs(sum - expected) >= deviation ? splits[sum] : 0;
        }
        return extreme / Arrays.stream(splits).sum();
    }

    // Tied values share their mean rank, which is whole once doubled.
    private static int doubledRank(double value, double[] pooled) {
        return 1
                + Arrays.stream(pooled)
                        .mapToInt(other -> other < value ? 2 : other == value ? 1 : 0)
                        .sum();
    }

    private static double[] splitsByRankSum(int[] ranks, int chosen) {
        double[][] ways = new double[chosen + 1][Arrays.stream(ranks).sum() + 1];
        ways[0][0] = 1;
        for (int rank : ranks) {
            for (int count = chosen; count > 0; count--) {
                for (int sum = rank; sum < ways[count].length; sum++) {
                    ways[count][sum] += ways[count - 1][sum - rank];
                }
            }
        }
        return ways[chosen];
    }
}
