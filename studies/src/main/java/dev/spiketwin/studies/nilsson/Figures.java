package dev.spiketwin.studies.nilsson;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Statistics over the neurons of a core. One that lacks a feature, such as a rebound, has NaN for it and is left out. */
final class Figures {
    private Figures() {}

    /** In ascending order. */
    static <T> double[] defined(List<T> items, ToDoubleFunction<T> measure) {
        return items.stream()
                .mapToDouble(measure)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> measure) {
        return quantile(defined(items, measure), 0.5);
    }

    static <T> double share(List<T> items, Predicate<T> holds) {
        return (double) items.stream().filter(holds).count() / items.size();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray()));
    }

    static double min(double... values) {
        return Arrays.stream(values).min().orElse(Double.NaN);
    }

    static double max(double... values) {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    static double range(double[] values) {
        return max(values) - min(values);
    }

    /** The least rise from one value to the next, which is above 0 if they all rise. */
    static double leastRise(double[] values) {
        return min(IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray());
    }

    static double[] doubles(int... values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }
}
