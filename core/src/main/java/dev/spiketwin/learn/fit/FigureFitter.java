package dev.spiketwin.learn.fit;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * Fits circuit constants to any figures that can be measured on a twin, such as those of a publication, where {@link
 * TwinFitter} needs recordings. The search is local, so the start should already show the effects in question.
 */
public final class FigureFitter {
    /** A constant that moves by this many e-folds costs as much as a figure that misses by its expected error. */
    private static final double PRIOR_WIDTH = 1;

    private static final double SMALLEST_SPREAD = 0.005;
    private static final int MAX_ROUNDS = 10_000;

    /** Runs the experiments on one specimen. It may be called from several threads. */
    @FunctionalInterface
    public interface Misfits {
        /** Each figure's distance from its target in units of its expected error: finite, and always in one order. */
        double[] of(Calibration calibration, long chipSeed);
    }

    private final Misfits misfits;
    private final Calibration start;
    private final List<CircuitConstant> free;
    private long seed = 1;
    private int threads = 1;

    /** Constants that are not free, or that the figures say nothing about, stay as they start. */
    public FigureFitter(Misfits misfits, Calibration start, Collection<CircuitConstant> free) {
        if (free.isEmpty()) {
            throw new InputException("a fit needs at least one free constant");
        }
        this.misfits = misfits;
        this.start = start;
        this.free = List.copyOf(EnumSet.copyOf(free));
    }

    /** Picks the specimens and the directions that the search tries. */
    public FigureFitter seed(long newSeed) {
        seed = newSeed;
        return this;
    }

    /** The result does not depend on it. */
    public FigureFitter threads(int count) {
        threads = count;
        return this;
    }

    /** Fits, and after each round reports the constants and their mean robust square misfit. */
    public Calibration fit(int rounds, ObjDoubleConsumer<Calibration> afterRound) {
        Require.inRange("the number of rounds", rounds, 0, MAX_ROUNDS);
        NoisyLeastSquares search = new NoisyLeastSquares(this::residuals, pointOf(start), PRIOR_WIDTH, threads);
        Calibration fitted = start;
        for (int round = 0; round < rounds; round++) {
            // Probes and strides shrink with the round: first to travel, then to average the specimens' noise away.
            double probe = (0.12 + 0.12 / (1 + round / 5.0)) / Math.sqrt(Math.max(9, free.size()));
            double stride = Math.min(1, 10.0 / (1 + round));
            NoisyLeastSquares.Step step = search.round(pointOf(fitted), probe, stride, Seeds.derive(seed, round));
            fitted = calibrationAt(step.point);
            afterRound.accept(fitted, step.cost);
        }
        return fitted;
    }

    private double[] residuals(double[] point, long chipSeed) {
        double[] residuals = misfits.of(calibrationAt(point), chipSeed);
        Arrays.stream(residuals).forEach(residual -> Require.finite("a misfit", residual));
        return residuals;
    }

    private double[] pointOf(Calibration calibration) {
        return free.stream()
                .mapToDouble(constant -> StrictMath.log(Math.max(lowest(constant), calibration.get(constant))))
                .toArray();
    }

    private Calibration calibrationAt(double[] point) {
        Calibration calibration = start;
        for (int i = 0; i < point.length; i++) {
            CircuitConstant constant = free.get(i);
            double value = Math.max(lowest(constant), Math.min(constant.max(), StrictMath.exp(point[i])));
            calibration = calibration.with(constant, value);
        }
        return calibration;
    }

    // The search is logarithmic, so a spread that may be zero needs a positive bound.
    private static double lowest(CircuitConstant constant) {
        return constant.min() > 0 ? constant.min() : SMALLEST_SPREAD;
    }
}
