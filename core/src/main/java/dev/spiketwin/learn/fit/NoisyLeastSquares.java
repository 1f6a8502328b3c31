package dev.spiketwin.learn.fit;

import dev.spiketwin.Parallel;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * Levenberg-Marquardt for residuals that are random and jagged, as those of a spiking network on a random chip are.
 *
 * <p>A round probes a random orthogonal set of directions with wide central differences, each on a specimen of its own,
 * which smooths the jags and averages over specimens. It then tries a few damped steps. Using every residual, where a
 * method such as CMA-ES sees only their sum, it needs tens of rounds for dozens of unknowns. A round depends only on
 * its starting point and seed, so a search can stop and resume between any two.
 */
final class NoisyLeastSquares {
    /** Residuals in units of their expected error. */
    @FunctionalInterface
    interface Model {
        double[] residuals(double[] point, long specimenSeed);
    }

    /** Where a round ended, and the cost there: the mean robust square of the residuals. */
    static final class Step {
        final double[] point;
        final double cost;

        Step(double[] point, double cost) {
            this.point = point;
            this.cost = cost;
        }
    }

    static final int MAX_ROUNDS = 10_000;

    /** Beyond this many errors a residual counts linearly (Huber), so what the model cannot do does not rule the fit. */
    private static final double HUBER = 1.5;

    private static final int SPECIMENS = 8;
    private static final double[] DAMPINGS = {4, 30, 300};

    private final Model model;
    private final double[] prior;
    private final double priorWeight;
    private final int threads;

    /**
     * @param prior where an unknown stays if the residuals say nothing about it
     * @param priorWidth how far from the prior an unknown costs as much as a residual of one
     */
    NoisyLeastSquares(Model model, double[] prior, double priorWidth, int threads) {
        this.model = model;
        this.prior = prior.clone();
        this.priorWeight = 1 / (priorWidth * priorWidth);
        this.threads = threads;
    }

    /**
     * @param probe how far each unknown is moved to find slopes, as a root mean square
     * @param stride the share of the best step that is taken; less than 1 averages over rounds
     */
    Step round(double[] point, double probe, double stride, long seed) {
        DMatrixRMaj slopes = slopes(point, probe, Seeds.derive(seed, "slopes"));
        double[] residuals = typicalResiduals(point, seed);
        Step stay = new Step(point, cost(point, residuals));
        List<Step> steps = new ArrayList<>(List.of(stay));
        for (double damping : DAMPINGS) {
            double[] moved = Vectors.plus(point, 1, dampedStep(point, slopes, residuals, damping));
            steps.add(new Step(moved, cost(moved, typicalResiduals(moved, seed))));
        }
        Step best = steps.stream()
                .min(Comparator.comparingDouble(step -> step.cost))
                .orElse(stay);
        return new Step(Vectors.plus(point, stride, Vectors.plus(best.point, -1, point)), best.cost / residuals.length);
    }

    /** Strides, like probes, shrink with the round: first to travel, then to average the specimens' noise away. */
    static double strideAfter(int rounds) {
        return Math.min(1, 10.0 / (1 + rounds));
    }

    private DMatrixRMaj slopes(double[] point, double probe, long seed) {
        int unknowns = point.length;
        DMatrixRMaj directions = randomRotation(unknowns, Seeds.random(seed, "directions"));
        double distance = probe * Math.sqrt(unknowns);
        List<double[]> alongDirections = Parallel.map(indices(unknowns), threads, row -> {
            double[] direction = CommonOps_DDRM.extractRow(directions, row, null).data;
            double[] ahead = model.residuals(Vectors.plus(point, distance, direction), Seeds.derive(seed, row));
            double[] behind = model.residuals(Vectors.plus(point, -distance, direction), Seeds.derive(seed, row));
            return Arrays.stream(Vectors.plus(ahead, -1, behind))
                    .map(change -> change / (2 * distance))
                    .toArray();
        });
        return CommonOps_DDRM.multTransA(new DMatrixRMaj(alongDirections.toArray(double[][]::new)), directions, null);
    }

    private static DMatrixRMaj randomRotation(int size, RandomStream random) {
        DMatrixRMaj gaussian = new DMatrixRMaj(size, size);
        Arrays.setAll(gaussian.data, unused -> random.nextGaussian());
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, size);
        qr.decompose(gaussian);
        return qr.getQ(null, false);
    }

    private double[] typicalResiduals(double[] point, long seed) {
        List<double[]> bySpecimen = Parallel.map(
                indices(SPECIMENS), threads, specimen -> model.residuals(point, Seeds.derive(seed, specimen)));
        // The mean of the middle half, so that a freak specimen does not steer.
        return IntStream.range(0, bySpecimen.get(0).length)
                .mapToDouble(i -> bySpecimen.stream()
                        .mapToDouble(residuals -> residuals[i])
                        .sorted()
                        .skip(SPECIMENS / 4)
                        .limit(SPECIMENS / 2)
                        .average()
                        .orElseThrow())
                .toArray();
    }

    // Solves (J'WJ + prior + damping) step = -(J'Wr + prior offset), with W the Huber weights.
    private double[] dampedStep(double[] point, DMatrixRMaj slopes, double[] residuals, double damping) {
        DMatrixRMaj weighted = slopes.copy();
        CommonOps_DDRM.multRows(
                Arrays.stream(residuals)
                        .map(r -> HUBER / Math.max(HUBER, Math.abs(r)))
                        .toArray(),
                weighted);
        DMatrixRMaj curvature = CommonOps_DDRM.multTransA(weighted, slopes, null);
        DMatrixRMaj gradient = CommonOps_DDRM.multTransA(weighted, new DMatrixRMaj(residuals), null);
        for (int i = 0; i < point.length; i++) {
            curvature.add(i, i, priorWeight + damping);
            gradient.add(i, 0, priorWeight * (point[i] - prior[i]));
        }
        DMatrixRMaj step = new DMatrixRMaj(point.length, 1);
        CommonOps_DDRM.solve(curvature, gradient, step);
        return Arrays.stream(step.data).map(value -> -value).toArray();
    }

    private double cost(double[] point, double[] residuals) {
        return Arrays.stream(residuals).map(NoisyLeastSquares::robustSquare).sum()
                + priorWeight
                        * Arrays.stream(Vectors.plus(point, -1, prior))
                                .map(offset -> offset * offset)
                                .sum();
    }

    static double robustSquare(double residual) {
        double size = Math.abs(residual);
        return size <= HUBER ? size * size : HUBER * (2 * size - HUBER);
    }

    private static List<Integer> indices(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
