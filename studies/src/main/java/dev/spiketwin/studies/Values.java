package dev.spiketwin.studies;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Makes the arrays that plots and {@link Statistics} take. */
public final class Values {
    private Values() {}

    public static double[] of(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    public static <T> double[] of(Collection<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    public static double[] of(Collection<? extends Number> numbers) {
        return of(numbers, Number::doubleValue);
    }

    public static double[] of(int[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    /** Equal steps from one value to another, both included. */
    public static double[] evenly(double from, double to, int count) {
        return of(count, i -> from + (to - from) * i / (count - 1));
    }

    /** Leaves out what could not be measured, such as the rebound of a neuron that has none. */
    public static double[] defined(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    /** The measures that are defined, in ascending order. */
    public static <T> double[] defined(Collection<T> items, ToDoubleFunction<? super T> measure) {
        return Arrays.stream(defined(of(items, measure))).sorted().toArray();
    }

    /** The rise from each value to the next. */
    public static double[] rises(double[] values) {
        return of(values.length - 1, i -> values[i + 1] - values[i]);
    }

    /** The values above the diagonal. */
    public static double[] offDiagonal(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(matrix[row], row + 1, matrix.length))
                .toArray();
    }
}
