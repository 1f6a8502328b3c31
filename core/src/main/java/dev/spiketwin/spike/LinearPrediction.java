package dev.spiketwin.spike;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The resonances of a frame of speech: the poles of an all-pole filter, fitted by the autocorrelation method. */
final class LinearPrediction {
    private static final int MAX_SWEEPS = 200;
    private static final double SETTLED_SQUARED = 1e-16;
    private static final double LEAST_IMAGINARY = 1e-6;

    // White noise 90 dB down keeps the equations solvable for a pure tone.
    private static final double NOISE_FLOOR = 1e-9;

    private LinearPrediction() {}

    /** The sums of products at lags 0 to {@code order}. */
    static double[] autocorrelation(double[] frame, int order) {
        double[] sums = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            double sum = 0;
            for (int i = lag; i < frame.length; i++) {
                sum += frame[i] * frame[i - lag];
            }
            sums[lag] = sum;
        }
        return sums;
    }

    /** The prediction polynomial 1, a1, ... ap, by the Levinson-Durbin recursion. The frame must have energy. */
    static double[] polynomial(double[] autocorrelation) {
        double[] coefficients = new double[autocorrelation.length];
        coefficients[0] = 1;
        double error = autocorrelation[0] * (1 + NOISE_FLOOR);
        for (int order = 1; order < coefficients.length; order++) {
            double unexplained = 0;
            for (int i = 0; i < order; i++) {
                unexplained += coefficients[i] * autocorrelation[order - i];
            }
            double reflection = -unexplained / error;
            double[] previous = coefficients.clone();
            for (int i = 1; i <= order; i++) {
                coefficients[i] += reflection * previous[order - i];
            }
            error *= 1 - reflection * reflection;
        }
        return coefficients;
    }

    /** The angles of a monic polynomial's roots above the real axis, ascending, by the Durand-Kerner iteration. */
    static double[] rootAngles(double[] polynomial) {
        int degree = polynomial.length - 1;
        double[] real = new double[degree];
        double[] imaginary = new double[degree];
        // A spiral: the starts must not be symmetric about the real axis, or real roots are never reached.
        real[0] = 0.95;
        imaginary[0] = 0.3;
        for (int i = 1; i < degree; i++) {
            real[i] = 0.7 * real[i - 1] - 0.69 * imaginary[i - 1];
            imaginary[i] = 0.69 * real[i - 1] + 0.7 * imaginary[i - 1];
        }
        double largestMove = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && largestMove > SETTLED_SQUARED; sweep++) {
            largestMove = 0;
            for (int root = 0; root < degree; root++) {
                largestMove = Math.max(largestMove, improve(polynomial, real, imaginary, root));
            }
        }
        double[] angles = IntStream.range(0, degree)
                .filter(root -> imaginary[root] > LEAST_IMAGINARY)
                .mapToDouble(root -> StrictMath.atan2(imaginary[root], real[root]))
                .toArray();
        Arrays.sort(angles);
        return angles;
    }

    /** Moves one root by p(z) over the product of its distances to the others, and returns the squared move. */
    private static double improve(double[] polynomial, double[] real, double[] imaginary, int root) {
        double x = real[root];
        double y = imaginary[root];
        double valueX = 1;
        double valueY = 0;
        double productX = 1;
        double productY = 0;
        for (int i = 0; i < real.length; i++) {
            double nextX = valueX * x - valueY * y + polynomial[i + 1];
            valueY = valueX * y + valueY * x;
            valueX = nextX;
            if (i != root) {
                nextX = productX * (x - real[i]) - productY * (y - imaginary[i]);
                productY = productX * (y - imaginary[i]) + productY * (x - real[i]);
                productX = nextX;
            }
        }
        double norm = productX * productX + productY * productY + Double.MIN_NORMAL;
        double moveX = (valueX * productX + valueY * productY) / norm;
        double moveY = (valueY * productX - valueX * productY) / norm;
        real[root] -= moveX;
        imaginary[root] -= moveY;
        return moveX * moveX + moveY * moveY;
    }
}
