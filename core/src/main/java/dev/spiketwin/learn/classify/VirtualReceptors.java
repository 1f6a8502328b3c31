package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Broadly tuned receptors that turn a vector of any length into a few responses from 0 to 1 (Pfeil 2015, publication
 * IV, equation SE1). A response falls linearly with the Manhattan distance from the receptor: it is 1 at the least and 0
 * at the greatest distance in the training data, and is held there beyond them. Immutable.
 */
public final class VirtualReceptors {
    private static final int MAX_COUNT = 1000;

    private final double[][] positions;
    private final double nearest;
    private final double farthest;

    private VirtualReceptors(double[][] positions, double nearest, double farthest) {
        this.positions = positions;
        this.nearest = nearest;
        this.farthest = farthest;
    }

    /** Places the receptors among the rows by neural gas. */
    public static VirtualReceptors fit(double[][] rows, int count, long seed) {
        Vectors.requireRectangular(rows);
        double[][] positions =
                NeuralGas.place(rows, Require.inRange("the number of receptors", count, 1, MAX_COUNT), seed);
        DoubleSummaryStatistics distances = Arrays.stream(rows)
                .flatMapToDouble(row -> Arrays.stream(positions).mapToDouble(position -> distance(row, position)))
                .summaryStatistics();
        if (distances.getMax() == distances.getMin()) {
            throw new InputException("all samples are equally far from the receptors; expected features that vary");
        }
        return of(positions, distances.getMin(), distances.getMax());
    }

    /** Receptors at given positions, with the distances at which they respond with 1 and with 0. */
    public static VirtualReceptors of(double[][] positions, double nearestDistance, double farthestDistance) {
        Vectors.requireRectangular(positions);
        Require.nonNegative("the nearest distance", nearestDistance);
        Require.positive("the farthest distance less the nearest", farthestDistance - nearestDistance);
        return new VirtualReceptors(Vectors.copy(positions), nearestDistance, farthestDistance);
    }

    public int count() {
        return positions.length;
    }

    public double[][] positions() {
        return Vectors.copy(positions);
    }

    public double nearestDistance() {
        return nearest;
    }

    public double farthestDistance() {
        return farthest;
    }

    /** Each receptor's response to a sample. */
    public double[] respond(double[] sample) {
        Vectors.requireFinite(sample, positions[0].length);
        return Arrays.stream(positions)
                .mapToDouble(position -> (farthest - distance(sample, position)) / (farthest - nearest))
                .map(response -> Math.min(1, Math.max(0, response)))
                .toArray();
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }
}
