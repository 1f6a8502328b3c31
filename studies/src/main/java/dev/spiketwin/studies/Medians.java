package dev.spiketwin.studies;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Medians over replicates. One NaN makes the median NaN, so that a failed replicate cannot drop out unseen. */
public final class Medians {
    private Medians() {}

    public static double of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        if (count == 0 || Double.isNaN(sorted[count - 1])) {
            return Double.NaN;
        }
        return count % 2 == 1 ? sorted[count / 2] : (sorted[count / 2 - 1] + sorted[count / 2]) / 2;
    }

    public static <T> double of(List<T> results, ToDoubleFunction<? super T> figure) {
        return of(Values.of(results, figure));
    }

    /** The median at each point of curves of equal length. */
    public static <T> double[] pointwise(List<T> results, Function<? super T, double[]> curve) {
        return Statistics.pointwise(results.stream().<double[]>map(curve).toList(), Medians::of);
    }
}
