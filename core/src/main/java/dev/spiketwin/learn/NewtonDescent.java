package dev.spiketwin.learn;

import dev.spiketwin.internal.Vectors;

/** Newton's method with conjugate gradients and backtracking (Nocedal and Wright 2006, section 7.1). */
final class NewtonDescent {
    private static final int MAX_STEPS = 200;
    private static final int MAX_INNER_STEPS = 250;
    private static final int MAX_HALVINGS = 40;
    private static final double INNER_TOLERANCE = 0.1;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** It stops when a full step promises less than this share of the loss. */
    private static final double TOLERANCE = 1e-6;

    private final LogisticLoss loss;
    private double[][] weights;
    private double[][] logits;
    private double value;

    private NewtonDescent(LogisticLoss loss) {
        this.loss = loss;
        weights = loss.zeroWeights();
        logits = loss.logits(weights);
        value = loss.value(weights, logits);
    }

    static double[][] minimise(LogisticLoss loss) {
        NewtonDescent descent = new NewtonDescent(loss);
        boolean moving = true;
        for (int step = 0; step < MAX_STEPS && moving; step++) {
            moving = descent.step();
        }
        return descent.weights;
    }

    private boolean step() {
        double[][] probabilities = loss.probabilities(logits);
        double[][] gradient = loss.gradient(weights, probabilities);
        double[][] direction = direction(probabilities, gradient);
        double slope = dot(gradient, direction);
        double[][] logitMoves = loss.logits(direction);
        double length = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            double[][] triedWeights = plus(weights, length, direction);
            double[][] triedLogits = plus(logits, length, logitMoves);
            double tried = loss.value(triedWeights, triedLogits);
            if (tried <= value + SUFFICIENT_DECREASE * length * slope) {
                weights = triedWeights;
                logits = triedLogits;
                value = tried;
                return -slope > TOLERANCE * value;
            }
            length /= 2;
        }
        return false;
    }

    private double[][] direction(double[][] probabilities, double[][] gradient) {
        double[][] direction = loss.zeroWeights();
        double[][] residual = plus(direction, -1, gradient);
        double[][] search = residual;
        double squared = dot(residual, residual);
        double enough = INNER_TOLERANCE * INNER_TOLERANCE * squared;
        for (int step = 0; step < MAX_INNER_STEPS && squared > enough; step++) {
            double[][] bent = loss.curvature(probabilities, search);
            double length = squared / dot(search, bent);
            direction = plus(direction, length, search);
            residual = plus(residual, -length, bent);
            double previous = squared;
            squared = dot(residual, residual);
            search = plus(residual, squared / previous, search);
        }
        return direction;
    }

    static double dot(double[][] first, double[][] second) {
        double sum = 0;
        for (int row = 0; row < first.length; row++) {
            sum += Triangles.dot(first[row], second[row], first[row].length);
        }
        return sum;
    }

    /** A new matrix: the first plus a multiple of the second. */
    static double[][] plus(double[][] first, double factor, double[][] second) {
        double[][] sum = new double[first.length][];
        for (int row = 0; row < sum.length; row++) {
            sum[row] = Vectors.plus(first[row], factor, second[row]);
        }
        return sum;
    }
}
