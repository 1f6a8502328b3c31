package dev.spiketwin.learn.transfer;

import dev.spiketwin.internal.Vectors;
import java.util.Arrays;

/**
 * Chooses which sources excite and which inhibit a neuron, so that their summed traces follow two target currents.
 *
 * <p>With e and i the errors of the two sums, it minimises the mean of {@code (e - i)^2 + m (e^2 + i^2)}. That is the
 * expected error of the net current if the gains of the two synapses are each off by an unknown share of variance m, so
 * the fit cannot rest on a balance that mismatch would undo. The search adds or removes the one CAM that helps most,
 * and then tries to replace each CAM in turn.
 */
final class TernaryFit {
    /** Several times what mismatch alone gives, because the closed loop amplifies a slow error. */
    private static final double MISMATCH_VARIANCE = 0.3;

    private static final int MAX_SWEEPS = 4;

    private final double[][] rows;
    private final double[][] products;
    private final double inhibitoryWeight;

    /** The mean products of the wanted excitation and inhibition with each source. */
    static final class Target {
        private final double[] excitation;
        private final double[] inhibition;

        private Target(double[] excitation, double[] inhibition) {
            this.excitation = excitation;
            this.inhibition = inhibition;
        }
    }

    /** Takes a trace for each source, and what an inhibitory CAM does relative to an excitatory one. */
    TernaryFit(double[][] traces, double inhibitoryWeight) {
        this.inhibitoryWeight = inhibitoryWeight;
        rows = Vectors.transposed(traces);
        products = Arrays.stream(traces).map(this::meanProducts).toArray(double[][]::new);
    }

    Target target(double[] excitation, double[] inhibition) {
        return new Target(meanProducts(excitation), meanProducts(inhibition));
    }

    private double[] meanProducts(double[] trace) {
        double[] sums = new double[rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            Vectors.addScaled(sums, trace[row] / rows.length, rows[row]);
        }
        return sums;
    }

    /** The CAMs of each source, negative for inhibition: at most its limit, and at most the budget in all. */
    int[] solve(Target target, int[] limits, int budget) {
        Search search = new Search(target, limits, budget);
        search.fill();
        for (int sweep = 0; sweep < MAX_SWEEPS && search.replaceEach(); sweep++) {
            search.fill();
        }
        return search.cams;
    }

    private final class Search {
        final int[] cams;
        private final int[] limits;
        // The mean products of the two errors with each source, from which the effect of any move follows.
        private final double[] excitatoryError;
        private final double[] inhibitoryError;
        private int free;

        Search(Target target, int[] limits, int budget) {
            this.limits = limits;
            cams = new int[limits.length];
            excitatoryError = Arrays.stream(target.excitation).map(x -> -x).toArray();
            inhibitoryError = Arrays.stream(target.inhibition).map(x -> -x).toArray();
            free = budget;
        }

        void fill() {
            boolean added = true;
            while (added && free > 0) {
                added = addBest() >= 0;
            }
        }

        boolean replaceEach() {
            boolean changed = false;
            for (int source = 0; source < cams.length; source++) {
                int before = cams[source];
                if (before != 0) {
                    change(source, Integer.signum(before), -1);
                    addBest();
                    changed |= cams[source] != before;
                }
            }
            return changed;
        }

        /** The source that gained a CAM, or -1 if none would help. */
        private int addBest() {
            double best = 0;
            int bestSource = -1;
            int bestSign = 0;
            for (int source = 0; source < cams.length; source++) {
                if (Math.abs(cams[source]) == limits[source]) {
                    continue;
                }
                for (int sign = -1; sign <= 1; sign += 2) {
                    double cost = sign * cams[source] < 0 ? 0 : costOfAdding(source, sign);
                    if (cost < best) {
                        best = cost;
                        bestSource = source;
                        bestSign = sign;
                    }
                }
            }
            if (bestSource >= 0) {
                change(bestSource, bestSign, 1);
            }
            return bestSource;
        }

        private double costOfAdding(int source, int sign) {
            double weight = sign > 0 ? 1 : inhibitoryWeight;
            double own = sign > 0 ? excitatoryError[source] : inhibitoryError[source];
            double other = sign > 0 ? inhibitoryError[source] : excitatoryError[source];
            return weight * ((1 + MISMATCH_VARIANCE) * (2 * own + weight * products[source][source]) - 2 * other);
        }

        private void change(int source, int sign, int count) {
            cams[source] += sign * count;
            free -= count;
            if (sign > 0) {
                Vectors.addScaled(excitatoryError, count, products[source]);
            } else {
                Vectors.addScaled(inhibitoryError, count * inhibitoryWeight, products[source]);
            }
        }
    }
}
