package dev.spiketwin.learn;

import dev.spiketwin.internal.Vectors;
import java.util.Arrays;

/** The penalised log-loss of a logistic model, with its derivatives. Weights have a row for each output. */
final class LogisticLoss {
    // Relative to the penalty. Most rows are soon classified with certainty, and leaving them out of the curvature
    // changes only the path to the minimum.
    private static final double NEGLIGIBLE_CURVATURE = 1e-2;

    private final double[][] rows;
    private final int[] classes;
    private final double[] rowWeights;
    private final int outputs;
    private final double penalty;
    private final double[] squaredLengths;

    LogisticLoss(double[][] rows, int[] classes, double[] rowWeights, int outputs, double penalty) {
        this.rows = rows;
        this.classes = classes;
        this.rowWeights = rowWeights;
        this.outputs = outputs;
        this.penalty = penalty;
        squaredLengths = new double[rows.length];
        Arrays.setAll(squaredLengths, row -> rowWeights[row] * Triangles.dot(rows[row], rows[row], rows[row].length));
    }

    double[][] zeroWeights() {
        return new double[outputs][rows[0].length];
    }

    /** By row and output. They are linear in the weights, so a line search can mix them. */
    double[][] logits(double[][] weights) {
        double[][] logits = new double[rows.length][outputs];
        for (int row = 0; row < rows.length; row++) {
            for (int output = 0; output < outputs; output++) {
                logits[row][output] = Triangles.dot(weights[output], rows[row], rows[row].length);
            }
        }
        return logits;
    }

    double value(double[][] weights, double[][] logits) {
        double sum = penalty * NewtonDescent.dot(weights, weights) / 2;
        for (int row = 0; row < rows.length; row++) {
            int output = outputOf(row);
            sum += rowWeights[row]
                    * (LogisticModel.logNormaliser(logits[row]) - (output < 0 ? 0 : logits[row][output]));
        }
        return sum;
    }

    /** By row and output. */
    double[][] probabilities(double[][] logits) {
        double[][] probabilities = new double[rows.length][outputs];
        for (int row = 0; row < rows.length; row++) {
            double normaliser = LogisticModel.logNormaliser(logits[row]);
            for (int output = 0; output < outputs; output++) {
                probabilities[row][output] = StrictMath.exp(logits[row][output] - normaliser);
            }
        }
        return probabilities;
    }

    double[][] gradient(double[][] weights, double[][] probabilities) {
        double[][] gradient = NewtonDescent.plus(zeroWeights(), penalty, weights);
        for (int row = 0; row < rows.length; row++) {
            for (int output = 0; output < outputs; output++) {
                double error = probabilities[row][output] - (output == outputOf(row) ? 1 : 0);
                Vectors.addScaled(gradient[output], rowWeights[row] * error, rows[row]);
            }
        }
        return gradient;
    }

    /** The Hessian times a direction. */
    double[][] curvature(double[][] probabilities, double[][] direction) {
        double[][] product = NewtonDescent.plus(zeroWeights(), penalty, direction);
        double[] moves = new double[outputs];
        for (int row = 0; row < rows.length; row++) {
            double[] shares = probabilities[row];
            double meanMove = 0;
            Arrays.fill(moves, 0);
            for (int output = 0; output < outputs; output++) {
                if (bends(row, shares[output])) {
                    moves[output] = Triangles.dot(direction[output], rows[row], rows[row].length);
                    meanMove += shares[output] * moves[output];
                }
            }
            for (int output = 0; output < outputs; output++) {
                if (bends(row, shares[output])) {
                    double change = rowWeights[row] * shares[output] * (moves[output] - meanMove);
                    Vectors.addScaled(product[output], change, rows[row]);
                }
            }
        }
        return product;
    }

    private boolean bends(int row, double probability) {
        return probability * (1 - probability) * squaredLengths[row] > NEGLIGIBLE_CURVATURE * penalty;
    }

    /** The output of a row's class; -1 for class 0 of two, which has none. */
    private int outputOf(int row) {
        return outputs == 1 ? classes[row] - 1 : classes[row];
    }
}
