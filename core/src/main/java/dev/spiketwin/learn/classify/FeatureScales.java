package dev.spiketwin.learn.classify;

import dev.spiketwin.learn.classify.internal.FeatureScale;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a {@link Scaling} to training data, and applies it. */
final class FeatureScales {
    // The range leaves out this share of the values at each end, and is then widened by a margin.
    private static final double TAIL = 0.02;
    private static final double MARGIN = 0.25;

    private static final int BINS = 6;

    // Features that matter only together, as in XOR, each seem irrelevant. With this floor they stay equal.
    private static final double LEAST_RELEVANCE = 0.05;

    private FeatureScales() {}

    /** @param classOf the class of each row, counted from 0 */
    static List<FeatureScale> fit(Scaling scaling, double[][] rows, int[] classOf) {
        return IntStream.range(0, rows[0].length)
                .mapToObj(i -> fit(
                        scaling, Arrays.stream(rows).mapToDouble(row -> row[i]).toArray(), classOf))
                .toList();
    }

    static double[] apply(List<FeatureScale> scales, double[] row) {
        double[] scaled = new double[row.length];
        Arrays.setAll(scaled, i -> scales.get(i).apply(row[i]));
        return scaled;
    }

    private static FeatureScale fit(Scaling scaling, double[] values, int[] classOf) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
            return new FeatureScale(0, 0, 0, 0);
        }
        double median = sorted[sorted.length / 2];
        if (scaling == Scaling.NONE) {
            return new FeatureScale(-Double.MAX_VALUE, Double.MAX_VALUE, 1, median);
        }
        int cut = (int) (TAIL * sorted.length);
        cut = sorted[cut] < sorted[sorted.length - 1 - cut] ? cut : 0;
        double low = sorted[cut];
        double high = sorted[sorted.length - 1 - cut];
        double weight = scaling == Scaling.RANGE ? 1 : LEAST_RELEVANCE + relevance(values, sorted, classOf);
        return new FeatureScale(
                low - MARGIN * (high - low), high + MARGIN * (high - low), weight / (high - low), median);
    }

    /** The squared Cramer's V between the class and the feature's quantile, less what chance would give. */
    private static double relevance(double[] values, double[] sorted, int[] classOf) {
        int classes = Arrays.stream(classOf).max().orElseThrow() + 1;
        double[][] counts = new double[BINS + 1][classes];
        double[] inBin = new double[BINS + 1];
        double[] inClass = new double[classes];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                int bin = bin(values[i], sorted);
                counts[bin][classOf[i]]++;
                inBin[bin]++;
                inClass[classOf[i]]++;
            }
        }
        double phiSquared = -1;
        for (int bin = 0; bin < counts.length; bin++) {
            for (int c = 0; c < classes; c++) {
                phiSquared += counts[bin][c] == 0 ? 0 : counts[bin][c] * counts[bin][c] / (inBin[bin] * inClass[c]);
            }
        }
        double byChance =
                (Arrays.stream(inBin).filter(count -> count > 0).count() - 1) * (classes - 1.0) / sorted.length;
        return Math.max(0, phiSquared - byChance) / (classes - 1);
    }

    // The least value has a bin of its own, so that a feature that is mostly 0, or mostly 1, still has two.
    private static int bin(double value, double[] sorted) {
        int bin = 0;
        while (bin < BINS && value > sorted[bin * sorted.length / BINS]) {
            bin++;
        }
        return bin;
    }
}
