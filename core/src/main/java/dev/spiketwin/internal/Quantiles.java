package dev.spiketwin.internal;

import java.util.Arrays;

/** Medians and quantiles. Of no values they are NaN. */
public final class Quantiles {
    private Quantiles() {}

    /** Of an even count, halfway between the two middle values. */
    public static double median(double[] values) {
        return ofSorted(sorted(values), 0.5);
    }

    /** Always one of the values: of an even count, the greater of the two in the middle. */
    public static double upperMedian(double[] values) {
        return values.length == 0 ? Double.NaN : sorted(values)[values.length / 2];
    }

    /** Interpolated between ascending values, with the least at a share of 0 and the greatest at 1. */
    public static double ofSorted(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}
