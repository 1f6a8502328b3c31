package dev.spiketwin.studies.pfeil.network;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Summaries of measured values. Of no values they are NaN, which fails any check. */
final class Samples {
    private Samples() {}

    static double mean(double... values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    static double percentile(double[] values, double percent) {
        return new Percentile().evaluate(values, percent);
    }

    static double share(double[] values, DoublePredicate counted) {
        return (double) Arrays.stream(values).filter(counted).count() / values.length;
    }

    /** Leaves out the neurons that fired too rarely for a measure. */
    static double[] defined(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    /** The mean of each run of {@code size} values. */
    static double[] groupMeans(double[] values, int size) {
        return IntStream.range(0, values.length / size)
                .mapToDouble(group -> mean(Arrays.copyOfRange(values, group * size, (group + 1) * size)))
                .toArray();
    }

    /** The values above the diagonal. */
    static double[] offDiagonal(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(matrix[row], row + 1, matrix.length))
                .toArray();
    }

    /** Equal steps from one value to another, both included. */
    static double[] evenly(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }
}
