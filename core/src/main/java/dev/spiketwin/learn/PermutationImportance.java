package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much accuracy a classifier loses when one neuron's features are shuffled among the rows (Breiman 2001), as the
 * mean of ten shuffles. A ranking that is used to choose neurons must come from training rows.
 */
public final class PermutationImportance {
    private static final int SHUFFLES = 10;

    private final double[] accuracyLost;
    private final double[] logitShift;

    private PermutationImportance(int neurons) {
        accuracyLost = new double[neurons];
        logitShift = new double[neurons];
    }

    /** Each neuron has {@code featuresPerNeuron} adjacent columns, which are shuffled together. */
    public static PermutationImportance of(
            LogisticModel model, double[][] rows, int[] classes, int featuresPerNeuron, long seed) {
        double accuracy = model.accuracy(rows, classes);
        LinearReadout readout = model.readout();
        PermutationImportance importance =
                new PermutationImportance(neuronCount(readout.featureCount(), featuresPerNeuron));
        double[][] logits = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            logits[row] = readout.predict(rows[row]);
        }
        double[][] weights = IntStream.range(0, readout.outputCount())
                .mapToObj(readout::weights)
                .toArray(double[][]::new);
        int[][] orders = shuffles(rows.length, seed);
        for (int neuron = 0; neuron < importance.accuracyLost.length; neuron++) {
            double[][] shares = contributions(weights, rows, neuron * featuresPerNeuron, featuresPerNeuron);
            importance.accuracyLost[neuron] = accuracy - importance.shuffled(neuron, logits, shares, classes, orders);
        }
        return importance;
    }

    /** By neuron. It can be slightly negative, by chance. */
    public double[] accuracyLost() {
        return accuracyLost.clone();
    }

    /**
     * The neurons, most important first. On rows that are separated by a wide margin most neurons lose nothing, so ties
     * go to the neuron whose shuffling moves the logits most.
     */
    public int[] ranking() {
        return IntStream.range(0, accuracyLost.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(neuron -> -accuracyLost[neuron])
                        .thenComparingDouble(neuron -> -logitShift[neuron]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    static int neuronCount(int features, int featuresPerNeuron) {
        if (featuresPerNeuron < 1 || features % featuresPerNeuron != 0) {
            throw new InputException(features + " features cannot be split into groups of " + featuresPerNeuron);
        }
        return features / featuresPerNeuron;
    }

    /** The accuracy with one neuron shuffled. The model is linear, so only that neuron's share of the logits moves. */
    private double shuffled(int neuron, double[][] logits, double[][] shares, int[] classes, int[][] orders) {
        double[] moved = new double[logits[0].length];
        long right = 0;
        double squares = 0;
        for (int[] order : orders) {
            for (int row = 0; row < logits.length; row++) {
                for (int output = 0; output < moved.length; output++) {
                    double shift = shares[order[row]][output] - shares[row][output];
                    moved[output] = logits[row][output] + shift;
                    squares += shift * shift;
                }
                right += LogisticModel.winner(moved) == classes[row] ? 1 : 0;
            }
        }
        logitShift[neuron] = squares;
        return (double) right / ((long) orders.length * logits.length);
    }

    private static double[][] contributions(double[][] weights, double[][] rows, int firstColumn, int columns) {
        double[][] shares = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            shares[row] = new double[weights.length];
            for (int output = 0; output < weights.length; output++) {
                for (int column = firstColumn; column < firstColumn + columns; column++) {
                    shares[row][output] += weights[output][column] * rows[row][column];
                }
            }
        }
        return shares;
    }

    private static int[][] shuffles(int rows, long seed) {
        RandomStream random = Seeds.random(seed, "permutation importance");
        int[][] orders = new int[SHUFFLES][rows];
        for (int[] order : orders) {
            for (int row = 0; row < rows; row++) {
                int place = random.nextInt(row + 1);
                order[row] = order[place];
                order[place] = row;
            }
        }
        return orders;
    }
}
