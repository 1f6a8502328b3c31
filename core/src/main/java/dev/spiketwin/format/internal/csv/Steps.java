package dev.spiketwin.format.internal.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The steps between a table's times, in the column's own unit. Tells gaps from rounding and jitter. */
final class Steps {
    private static final int MAX_COUNTED_RUNS = 10;

    private final SignificantDigits digits = new SignificantDigits();
    private final double longestOrdinary;
    private final double median;
    private long count;
    private long repeats;
    private long runs = 1;
    private double runStart = Double.NaN;
    private double previous = Double.NaN;
    private double earlierRuns;
    private double shortest = Double.POSITIVE_INFINITY;
    private double longest;

    /** Learns what is ordinary from the first times, which must still be added. */
    Steps(double[] firstTimes) {
        double[] inOrder = IntStream.range(1, firstTimes.length)
                .mapToDouble(i -> Math.max(0, firstTimes[i] - firstTimes[i - 1]))
                .toArray();
        double[] all = Arrays.stream(inOrder).sorted().toArray();
        double[] forward = Arrays.stream(all).filter(step -> step > 0).toArray();
        if (forward.length == 0) {
            median = 0;
            longestOrdinary = Double.POSITIVE_INFINITY;
            return;
        }
        // Jitter makes short steps as well as long ones, and gaps do not.
        median = quantile(forward, 0.5);
        double jittered = Math.min(quantile(forward, 0.98), 2 * median - quantile(all, 0.02));
        longestOrdinary = Math.max(roundedStep(inOrder, median), jittered) + 0.45 * median;
    }

    /** Takes the next time, which is not before the last, and returns whether a gap precedes it. */
    boolean add(double time) {
        double step = time - previous;
        double resolution = digits.resolutionAt(time);
        double longestRounded = resolution == 0 ? 0 : (Math.ceil(median / resolution - 1e-6) + 0.01) * resolution;
        boolean gap = step > Math.max(longestOrdinary, longestRounded);
        if (gap) {
            earlierRuns += previous - runStart;
            runs++;
        }
        if (gap || Double.isNaN(step)) {
            runStart = time;
        } else {
            count++;
            repeats += step == 0 ? 1 : 0;
            shortest = Math.min(shortest, step);
            longest = Math.max(longest, step);
        }
        previous = time;
        return gap;
    }

    /** The last time added; NaN before the first. */
    double previous() {
        return previous;
    }

    /** How many rows had the time of the row before. */
    long repeats() {
        return repeats;
    }

    /** NaN or 0 if the times never advanced. */
    double mean() {
        return span() / (double) count;
    }

    /** The largest error of {@link #mean}, as a fraction of it, that rounded times can explain. */
    double uncertainty() {
        return (double) Math.min(runs, MAX_COUNTED_RUNS) * (longest - shortest + 4 * Math.ulp(previous)) / span()
                + 1e-12;
    }

    /** The rate with the fewest digits that the times allow: 360 Hz, not 359.9999 Hz, from times in whole ms. */
    double simplestRateHz(double unitSeconds) {
        double rateHz = 1 / (mean() * unitSeconds);
        for (int digits = 2; digits < 15 && Double.isFinite(rateHz); digits++) {
            double simple =
                    new BigDecimal(rateHz).round(new MathContext(digits)).doubleValue();
            if (Math.abs(simple / rateHz - 1) <= uncertainty()) {
                return simple;
            }
        }
        return rateHz;
    }

    double longestOrdinary() {
        return Math.max(longestOrdinary, longest);
    }

    private double span() {
        return earlierRuns + (previous - runStart);
    }

    /** Rounding makes steps one last digit longer at regular intervals: 2, 2, 2, 3 ms, and again. */
    private static double roundedStep(double[] steps, double median) {
        double digit = StrictMath.pow(10, Math.floor(StrictMath.log10(1.01 * median)));
        int[] places = IntStream.range(0, steps.length)
                .filter(i -> Math.abs(steps[i] - median - digit) < 0.01 * digit)
                .toArray();
        double[] spacings = IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .sorted()
                .toArray();
        boolean regular = spacings.length >= 3 && quantile(spacings, 0.9) - quantile(spacings, 0.1) <= 1;
        return regular ? median + digit : median;
    }

    private static double quantile(double[] sorted, double fraction) {
        return sorted[(int) (fraction * (sorted.length - 1))];
    }
}
