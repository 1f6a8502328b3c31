package dev.spiketwin.learn.fit;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.ObjDoubleConsumer;

/**
 * Fits circuit constants to any figures that can be measured on a twin, such as those of a publication, where {@link
 * TwinFitter} needs recordings. The search is local, so the start should already show the effects in question.
 */
public final class FigureFitter {
    /** A constant that moves by this many e-folds costs as much as a figure that misses by its expected error. */
    private static final double PRIOR_WIDTH = 1;

    /** Runs the experiments on one specimen. It may be called from several threads. */
    @FunctionalInterface
    public interface Misfits {
        /** Each figure's distance from its target in units of its expected error: finite, and always in one order. */
        double[] of(Calibration calibration, long chipSeed);
    }

    private final Misfits misfits;
    private final Calibration start;
    private final FreeConstants free;
    private long seed = 1;
    private int threads = 1;

    /** Constants that are not free, or that the figures say nothing about, stay as they start. */
    public FigureFitter(Misfits misfits, Calibration start, Collection<CircuitConstant> free) {
        this.misfits = misfits;
        this.start = start;
        this.free = new FreeConstants(free);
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
        Require.inRange("the number of rounds", rounds, 0, NoisyLeastSquares.MAX_ROUNDS);
        NoisyLeastSquares search = new NoisyLeastSquares(this::residuals, free.pointOf(start), PRIOR_WIDTH, threads);
        Calibration fitted = start;
        for (int round = 0; round < rounds; round++) {

            double probe = free.probeFor(0.12 + 0.12 / (1 + round / 5.0));
            double stride = NoisyLeastSquares.strideAfter(round);
            NoisyLeastSquares.Step step = search.round(free.pointOf(fitted), probe, stride, Seeds.derive(seed, round));
            fitted = free.calibrationAt(start, step.point);
            afterRound.accept(fitted, step.cost);
        }
        return fitted;
    }

    private double[] residuals(double[] point, long chipSeed) {
        double[] residuals = misfits.of(free.calibrationAt(start, point), chipSeed);
        Arrays.stream(residuals).forEach(residual -> Require.finite("a misfit", residual));
        return residuals;
    }
}
