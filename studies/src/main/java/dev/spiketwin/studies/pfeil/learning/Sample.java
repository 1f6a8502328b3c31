package dev.spiketwin.studies.pfeil.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Summaries of measured values. */
final class Sample {
    private Sample() {}

    static double[] of(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    static <T> double[] of(List<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    static double[] of(int[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    static double sd(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
    }

    static double min(double[] values) {
        return Arrays.stream(values).min().orElse(Double.NaN);
    }

    static double max(double[] values) {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    /** Interpolates between neighbours in sorted order. */
    static double percentile(double[] values, double percent) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = percent / 100 * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** A summary at each point of curves of equal length. */
    static double[] pointwise(List<double[]> curves, ToDoubleFunction<double[]> summary) {
        return of(curves.get(0).length, point -> summary.applyAsDouble(of(curves, curve -> curve[point])));
    }
}
