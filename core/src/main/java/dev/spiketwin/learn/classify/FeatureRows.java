package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;

/** Checks on the rows of features that the classifier is given, and their mean. */
final class FeatureRows {
    private FeatureRows() {}

    /** Returns the common length of the rows, of which there must be at least one. */
    static int requireRectangular(double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InputException("there are no samples with features; expected at least one");
        }
        for (double[] row : rows) {
            requireFinite(row, rows[0].length);
        }
        return rows[0].length;
    }

    static void requireFinite(double[] row, int length) {
        requireLength(row, length);
        for (double value : row) {
            Require.finite("a feature", value);
        }
    }

    static void requireFiniteOrMissing(double[] row, int length) {
        requireLength(row, length);
        for (double value : row) {
            Require.finite("a feature", Double.isNaN(value) ? 0 : value);
        }
    }

    private static void requireLength(double[] row, int length) {
        if (row.length != length) {
            throw new InputException("a sample has " + row.length + " features; expected " + length);
        }
    }

    static double[] mean(double[][] rows) {
        double[] mean = new double[rows[0].length];
        Arrays.setAll(mean, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum() / rows.length);
        return mean;
    }
}
