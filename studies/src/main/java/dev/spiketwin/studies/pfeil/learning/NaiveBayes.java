package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The Gaussian naive Bayes classifier, a baseline without any setting. Immutable. */
final class NaiveBayes {
    // A share of a feature's overall variance that is added to each class's, which may be 0.
    private static final double VARIANCE_FLOOR = 1e-9;

    private final List<ClassModel> classes;

    private NaiveBayes(List<ClassModel> classes) {
        this.classes = classes;
    }

    /** Fits each class's share of the samples, and the mean and variance of each of its features. */
    static NaiveBayes fit(double[][] rows, List<String> labels) {
        double[] overallVariances = variances(rows, means(rows));
        List<ClassModel> classes = labels.stream()
                .distinct()
                .map(label -> new ClassModel(label, rowsOf(label, rows, labels), overallVariances))
                .toList();
        return new NaiveBayes(classes);
    }

    /** The most probable class. */
    String predict(double[] sample) {
        return classes.stream()
                .max(Comparator.comparingDouble(model -> model.logProbability(sample)))
                .orElseThrow()
                .label;
    }

    private static double[][] rowsOf(String label, double[][] rows, List<String> labels) {
        return IntStream.range(0, rows.length)
                .filter(row -> labels.get(row).equals(label))
                .mapToObj(row -> rows[row])
                .toArray(double[][]::new);
    }

    private static double[] means(double[][] rows) {
        return Statistics.pointwise(Arrays.asList(rows), Statistics::mean);
    }

    private static double[] variances(double[][] rows, double[] means) {
        double[] variances = new double[means.length];
        for (double[] row : rows) {
            for (int i = 0; i < means.length; i++) {
                variances[i] += (row[i] - means[i]) * (row[i] - means[i]) / rows.length;
            }
        }
        return variances;
    }

    private static final class ClassModel {
        final String label;
        final double[] means;
        final double[] variances;
        final double logScale;

        ClassModel(String label, double[][] rows, double[] overallVariances) {
            this.label = label;
            means = means(rows);
            variances = variances(rows, means);
            // A feature that never varies says nothing, which an equal variance in all classes expresses.
            Arrays.setAll(
                    variances, i -> overallVariances[i] == 0 ? 1 : variances[i] + VARIANCE_FLOOR * overallVariances[i]);
            logScale = StrictMath.log(rows.length)
                    - Arrays.stream(variances).map(StrictMath::log).sum() / 2;
        }

        double logProbability(double[] sample) {
            double sum = logScale;
            for (int i = 0; i < sample.length; i++) {
                sum -= (sample[i] - means[i]) * (sample[i] - means[i]) / (2 * variances[i]);
            }
            return sum;
        }
    }
}
