package dev.spiketwin.internal;

import java.util.Arrays;

/** Arithmetic on arrays. Two that are given together are of equal length. */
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

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** The first, if several are largest. */
    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** NaN of no values. */
    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    /** Of the values from one index up to, but not at, another. */
    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum / (to - from);
    }

    /** Swaps the two indices. */
    public static double[][] transposed(double[][] matrix) {
        double[][] swapped = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < swapped.length; j++) {
                swapped[j][i] = matrix[i][j];
            }
        }
        return swapped;
    }
}
