package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;

/** A mean difference in accuracy over the keywords, and the half width of its 95% confidence interval. */
record Gain(double mean, double margin) {
    static Gain of(double[] differences) {
        int count = differences.length;
        double mean = Statistics.mean(differences);
        double squares = Arrays.stream(differences)
                .map(difference -> (difference - mean) * (difference - mean))
                .sum();
        double quantile = new TDistribution(count - 1).inverseCumulativeProbability(0.975);
        return new Gain(mean, quantile * Math.sqrt(squares / (count - 1) / count));
    }

    /** Whether the whole interval lies above 0. */
    boolean isClear() {
        return mean > margin;
    }

    String verdict() {
        if (Math.abs(mean) <= margin) {
            return "no clear difference";
        }
        return mean > 0 ? "better" : "worse";
    }

    String text() {
        return String.format(Locale.ROOT, "%+.3f ± %.3f", mean, margin);
    }
}
