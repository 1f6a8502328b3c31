package dev.spiketwin.learn.classify;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;

/**
 * Spreads nodes over the data (Martinetz and Schulten 1991). Each sample pulls every node by {@code step * exp(-rank /
 * reach)}, where the rank counts the nodes that are nearer to it. Step and reach shrink geometrically.
 */
final class NeuralGas {
    private static final int EPOCHS = 100;

    // Enough to place a few dozen nodes; large tables get fewer epochs.
    private static final int MAX_PRESENTATIONS = 15_000;

    private static final double FIRST_STEP = 0.3;
    private static final double LAST_STEP = 0.05;
    private static final double FIRST_REACH = 5;
    private static final double LAST_REACH = 0.01;
    private static final double NEGLIGIBLE_PULL = 1e-6;

    private NeuralGas() {}

    static double[][] place(double[][] rows, int count, long seed) {
        RandomStream random = Seeds.random(seed, "neural gas");
        int[] order = random.permutation(rows.length);
        double[][] nodes = new double[count][];
        for (int node = 0; node < count; node++) {
            nodes[node] = rows[order[node % rows.length]].clone();
        }
        long presentations = Math.min((long) EPOCHS * rows.length, MAX_PRESENTATIONS);
        for (int i = 0; i < presentations; i++) {
            if (i % rows.length == 0) {
                order = random.permutation(rows.length);
            }
            double progress = (double) i / presentations;
            adapt(
                    nodes,
                    rows[order[i % rows.length]],
                    FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, progress),
                    FIRST_REACH * StrictMath.pow(LAST_REACH / FIRST_REACH, progress));
        }
        return nodes;
    }

    private static void adapt(double[][] nodes, double[] sample, double step, double reach) {
        double[] distances = new double[nodes.length];
        Arrays.setAll(distances, node -> Vectors.squaredDistance(nodes[node], sample));
        for (int node = 0; node < nodes.length; node++) {
            double pull = step * StrictMath.exp(-rank(distances, node) / reach);
            for (int i = 0; pull > NEGLIGIBLE_PULL && i < sample.length; i++) {
                nodes[node][i] += pull * (sample[i] - nodes[node][i]);
            }
        }
    }

    private static int rank(double[] distances, int node) {
        int nearer = 0;
        for (int other = 0; other < distances.length; other++) {
            if (distances[other] < distances[node] || (distances[other] == distances[node] && other < node)) {
                nearer++;
            }
        }
        return nearer;
    }
}
