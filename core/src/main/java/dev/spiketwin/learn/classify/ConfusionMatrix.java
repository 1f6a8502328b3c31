package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** How often each true class was taken for each other. Immutable. */
public final class ConfusionMatrix {
    private static final int MAX_CLASSES = 4096;

    private final List<String> classes;
    private final long[][] counts;

    private ConfusionMatrix(List<String> classes, long[][] counts) {
        this.classes = List.copyOf(classes);
        this.counts = counts;
    }

    /** Compares labels one by one. The classes are the labels that occur, true ones first, in order of appearance. */
    public static ConfusionMatrix of(List<String> truth, List<String> predicted) {
        if (truth.size() != predicted.size()) {
            throw new InputException(
                    "there are " + truth.size() + " true labels but " + predicted.size() + " predicted ones");
        }
        Set<String> names = new LinkedHashSet<>(truth);
        names.addAll(predicted);
        List<String> classes = List.copyOf(names);
        int size = Require.inRange("the number of classes", classes.size(), 0, MAX_CLASSES);
        long[][] counts = new long[size][size];
        for (int i = 0; i < truth.size(); i++) {
            counts[classes.indexOf(truth.get(i))][classes.indexOf(predicted.get(i))]++;
        }
        return new ConfusionMatrix(classes, counts);
    }

    public List<String> classes() {
        return classes;
    }

    /** How many samples of one class were predicted as another. A class that never occurred counts 0. */
    public long count(String truth, String predicted) {
        int row = classes.indexOf(truth);
        int column = classes.indexOf(predicted);
        return row < 0 || column < 0 ? 0 : counts[row][column];
    }

    public long total() {
        return classes.stream().mapToLong(this::trueCount).sum();
    }

    /** The share of all samples that were right. NaN without samples. */
    public double accuracy() {
        return (double) correct() / total();
    }

    /** The share of a class's samples that were recognised. NaN if it has none. */
    public double recall(String name) {
        return (double) count(name, name) / trueCount(name);
    }

    /** The share of the predictions of a class that were right. NaN if there were none. */
    public double precision(String name) {
        return (double) count(name, name) / predictedCount(name);
    }

    /**
     * Gorodkin's K-category correlation coefficient R_K (2004): 1 if all is right, and 0 for guessing, however skewed
     * the classes. For two classes it is Matthews' coefficient. It is 0 if truth or prediction is always the same.
     */
    public double rk() {
        double total = (double) total();
        double covariance = correct() * total;
        double predictedVariance = total * total;
        double trueVariance = total * total;
        for (String name : classes) {
            double predicted = (double) predictedCount(name);
            double truly = (double) trueCount(name);
            covariance -= predicted * truly;
            predictedVariance -= predicted * predicted;
            trueVariance -= truly * truly;
        }
        return predictedVariance == 0 || trueVariance == 0
                ? 0
                : covariance / Math.sqrt(predictedVariance * trueVariance);
    }

    private long correct() {
        return classes.stream().mapToLong(name -> count(name, name)).sum();
    }

    private long trueCount(String name) {
        int row = classes.indexOf(name);
        return row < 0 ? 0 : Arrays.stream(counts[row]).sum();
    }

    private long predictedCount(String name) {
        int column = classes.indexOf(name);
        return column < 0
                ? 0
                : Arrays.stream(counts).mapToLong(row -> row[column]).sum();
    }
}
