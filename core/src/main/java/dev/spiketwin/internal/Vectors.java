package dev.spiketwin.internal;

import java.util.Arrays;

/** Arithmetic on arrays of equal length. */
public final class Vectors {
    private Vectors() {}

    /** Adds {@code factor * values} to the sum, in place. */
    public static void addScaled(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** {@code base + factor * values}, as a new array. */
    public static double[] plus(double[] base, double factor, double[] values) {
        double[] sum = base.clone();
        addScaled(sum, factor, values);
        return sum;
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** A copy that shares no row with the original. */
    public static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
