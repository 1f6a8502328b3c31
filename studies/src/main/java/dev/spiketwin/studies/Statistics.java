package dev.spiketwin.studies;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Summaries of measured values. Of no values they are NaN, which fails any check. See also {@link Medians}. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    /** Of the values from one index up to, but not including, another. */
    public static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).average().orElse(Double.NaN);
    }

    public static <T> double mean(Collection<T> items, ToDoubleFunction<? super T> figure) {
        return mean(Values.of(items, figure));
    }

    /** The mean of each run of {@code size} values. */
    public static double[] groupMeans(double[] values, int size) {
        return Values.of(values.length / size, group -> mean(values, group * size, (group + 1) * size));
    }

    /** The standard deviation of values that are the whole population, such as the neurons of a core. */
    public static double populationSd(double[] values) {
        return Math.sqrt(sumOfSquares(values) / values.length);
    }

    /** The standard deviation as a sample estimates it, with n - 1. */
    public static double sampleSd(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(sumOfSquares(values) / (values.length - 1));
    }

    private static double sumOfSquares(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    public static double min(double[] values) {
        return Arrays.stream(values).min().orElse(Double.NaN);
    }

    public static double max(double[] values) {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    public static double range(double[] values) {
        return max(values) - min(values);
    }

    /** The least rise from one value to the next, which is above 0 if they all rise. */
    public static double leastRise(double[] values) {
        return min(Values.rises(values));
    }

    /** Interpolated, with the least value at 0 and the greatest at 1. */
    public static double quantile(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** Interpolated, with the k-th of n values at k / (n + 1). Its tails are wider than {@link #quantile}'s. */
    public static double weibullPercentile(double[] values, double percent) {
        return new Percentile().evaluate(values, percent);
    }

    /** The median of the measures that are {@link Values#defined}. */
    public static <T> double definedMedian(Collection<T> items, ToDoubleFunction<? super T> measure) {
        return quantile(Values.defined(items, measure), 0.5);
    }

    public static double share(double[] values, DoublePredicate counted) {
        return (double) Arrays.stream(values).filter(counted).count() / values.length;
    }

    public static <T> double share(Collection<T> items, Predicate<? super T> counted) {
        return (double) items.stream().filter(counted).count() / items.size();
    }

    /** A summary at each point of curves of equal length. */
    public static double[] pointwise(List<double[]> curves, ToDoubleFunction<double[]> summary) {
        int points = curves.isEmpty() ? 0 : curves.get(0).length;
        return Values.of(points, point -> summary.applyAsDouble(Values.of(curves, curve -> curve[point])));
    }
}
