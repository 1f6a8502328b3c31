package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Broadly tuned receptors that turn a vector of any length into a few responses from 0 to 1 (Pfeil 2015, publication
 * IV, equation SE1). A response falls linearly with the Manhattan distance from the receptor: it is 1 at the least and 0
 * at the greatest distance in the training data, and is held there beyond them. Immutable.
 */
public final class VirtualReceptors {
    private static final int MAX_COUNT = 1000;

    // Sharpened receptors fall silent at this multiple of the usual distance to the second nearest, but keep at least a
    // share of their width. With all of it, neighbours can differ by less than the noise of their spike counts.
    private static final double SHARP_REACH = 2.5;
    private static final double LEAST_SHARP_SHARE = 0.15;

    private final double[][] positions;
    private final double nearest;
    private final double farthest;
    private final boolean relative;

    private VirtualReceptors(double[][] positions, double nearest, double farthest, boolean relative) {
        this.positions = positions;
        this.nearest = nearest;
        this.farthest = farthest;
        this.relative = relative;
    }

    /** Places the receptors among the rows by neural gas. */
    public static VirtualReceptors fit(double[][] rows, int count, long seed) {
        FeatureRows.requireRectangular(rows);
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
        FeatureRows.requireRectangular(positions);
        Require.nonNegative("the nearest distance", nearestDistance);
        Require.positive("the farthest distance less the nearest", farthestDistance - nearestDistance);
        return new VirtualReceptors(Vectors.copy(positions), nearestDistance, farthestDistance, false);
    }

    /**
     * The same receptors, but with each distance less that of the sample's nearest receptor. However narrow they are, one
     * of them then responds to any sample.
     */
    public VirtualReceptors relative() {
        return new VirtualReceptors(positions, nearest, farthest, true);
    }

    /** Relative receptors that reach about as far as their neighbours. */
    VirtualReceptors sharpened(double[][] rows) {
        double reach = Arrays.stream(rows)
                .map(row -> Arrays.stream(distances(row)).sorted().toArray())
                .mapToDouble(sorted -> SHARP_REACH * sorted[1] - sorted[0])
                .average()
                .orElseThrow();
        double span = farthest - nearest;
        return of(positions, 0, Math.min(span, Math.max(LEAST_SHARP_SHARE * span, reach)))
                .relative();
    }

    /** Moves each receptor that is nearest to no row, and so would learn no class, onto the row that is served worst. */
    VirtualReceptors withoutIdle(double[][] rows) {
        VirtualReceptors moved = of(positions, nearest, farthest);
        for (int receptor = 0; receptor < count(); receptor++) {
            boolean idle = true;
            double[] worst = rows[0];
            double worstDistance = 0;
            for (int row = 0; idle && row < rows.length; row++) {
                double[] distances = moved.distances(rows[row]);
                double least = Arrays.stream(distances).min().orElseThrow();
                idle = distances[receptor] > least;
                worst = least > worstDistance ? rows[row] : worst;
                worstDistance = Math.max(worstDistance, least);
            }
            moved.positions[receptor] = idle ? worst.clone() : moved.positions[receptor];
        }
        return moved;
    }

    public boolean isRelative() {
        return relative;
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
        FeatureRows.requireFinite(sample, positions[0].length);
        double[] distances = distances(sample);
        double origin = relative ? Arrays.stream(distances).min().orElseThrow() : 0;
        return Arrays.stream(distances)
                .map(distance -> (farthest - (distance - origin)) / (farthest - nearest))
                .map(response -> Math.min(1, Math.max(0, response)))
                .toArray();
    }

    private double[] distances(double[] sample) {
        return Arrays.stream(positions)
                .mapToDouble(position -> distance(sample, position))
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
