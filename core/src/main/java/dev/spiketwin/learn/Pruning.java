package dev.spiketwin.learn;

import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the few neurons that a classifier reads. Give it training rows only. Immutable. */
public final class Pruning {
    private static final double KEPT_PER_ROUND = 0.7;

    private final LogisticRegression regression;
    private final double[][] rows;
    private final int[] classes;
    private final int featuresPerNeuron;
    private final int neuronCount;

    /** Each neuron has {@code featuresPerNeuron} adjacent columns. */
    public Pruning(LogisticRegression regression, double[][] rows, int[] classes, int featuresPerNeuron) {
        LogisticModel.requireClassForEach(rows, classes);
        Arrays.stream(rows).forEach(row -> LinearReadout.requireLength("features", row, rows[0].length));
        this.regression = regression;
        this.rows = Vectors.copy(rows);
        this.classes = classes.clone();
        this.featuresPerNeuron = featuresPerNeuron;
        neuronCount = PermutationImportance.neuronCount(rows[0].length, featuresPerNeuron);
    }

    /** Of some candidates, the neuron that alone classifies the most rows; the first, if several do. */
    public int bestSingle(int... candidates) {
        Require.inRange("the number of candidates", candidates.length, 1, Integer.MAX_VALUE);
        int best = candidates[0];
        double bestAccuracy = -1;
        for (int neuron : candidates) {
            double[][] alone = select(rows, neuron);
            double accuracy = regression.fit(alone, classes).accuracy(alone, classes);
            if (accuracy > bestAccuracy) {
                best = neuron;
                bestAccuracy = accuracy;
            }
        }
        return best;
    }

    /**
     * The neurons, ascending, that are left after dropping the least important in rounds. Refitting in each round lets
     * a neuron gain the importance that it shared with its likes.
     */
    public int[] eliminateTo(int count, long seed) {
        Require.inRange("the number of neurons to keep", count, 1, neuronCount);
        int[] kept = IntStream.range(0, neuronCount).toArray();
        while (kept.length > count) {
            int[] present = kept;
            double[][] selected = select(rows, present);
            LogisticModel model = regression.fit(selected, classes);
            kept = Arrays.stream(PermutationImportance.of(model, selected, classes, featuresPerNeuron, seed)
                            .ranking())
                    .limit(Math.max(count, (int) (KEPT_PER_ROUND * present.length)))
                    .map(place -> present[place])
                    .sorted()
                    .toArray();
        }
        return kept;
    }

    /** A classifier of some neurons. It reads rows as {@link #select} gives them. */
    public LogisticModel fit(int... neurons) {
        return regression.fit(select(rows, neurons), classes);
    }

    /** The columns of some neurons, in that order, from any rows of the same layout. */
    public double[][] select(double[][] allFeatures, int... neurons) {
        Arrays.stream(neurons).forEach(neuron -> Require.inRange("the neuron", neuron, 0, neuronCount - 1));
        double[][] selected = new double[allFeatures.length][];
        for (int row = 0; row < selected.length; row++) {
            LinearReadout.requireLength("features", allFeatures[row], rows[0].length);
            selected[row] = new double[neurons.length * featuresPerNeuron];
            for (int column = 0; column < selected[row].length; column++) {
                int neuron = neurons[column / featuresPerNeuron];
                selected[row][column] = allFeatures[row][neuron * featuresPerNeuron + column % featuresPerNeuron];
            }
        }
        return selected;
    }
}
