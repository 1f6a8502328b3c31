package dev.spiketwin.sweep.internal;

import dev.spiketwin.internal.Quantiles;
import java.util.Arrays;

/** Where a metric's values lie. The percentiles interpolate as in R and NumPy, and are NaN without values. */
public record Spread(int runs, double min, double p5, double median, double p95, double max) {
    static Spread of(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new Spread(
                sorted.length,
                Quantiles.ofSorted(sorted, 0),
                Quantiles.ofSorted(sorted, 0.05),
                Quantiles.ofSorted(sorted, 0.5),
                Quantiles.ofSorted(sorted, 0.95),
                Quantiles.ofSorted(sorted, 1));
    }
}
