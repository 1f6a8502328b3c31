package dev.spiketwin.learn.fit;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits one set of circuit constants to any number of experiments. It matches the statistics of the typical specimen to
 * the board's: rates by CAM count and phase of the stimulus, latencies, intervals, and the spread over neurons.
 *
 * <pre>{@code
 * Calibration fitted = new TwinFitter(experiments).fit(20, state -> {}).calibration();
 * }</pre>
 */
public final class TwinFitter {
    /** A constant that moves by this many e-folds costs as much as a statistic that misses by its expected error. */
    private static final double PRIOR_WIDTH = 0.7;

    private static final int JUDGED_SPECIMENS = 5;

    private final List<Comparison> comparisons;
    private Calibration prior = Calibration.standard();
    private @Nullable FreeConstants chosen;
    private long seed = 1;
    private int threads = 1;

    public TwinFitter(List<BoardExperiment> experiments) {
        if (experiments.isEmpty()) {
            throw new InputException("a fit needs at least one experiment");
        }
        comparisons = experiments.stream().map(Comparison::new).toList();
    }

    /** Where the fit starts, and where constants stay that the recordings say nothing about. */
    public TwinFitter prior(Calibration calibration) {
        prior = calibration;
        return this;
    }

    /** Fits these constants only. By default all are free that the prior does not switch off. */
    public TwinFitter only(Collection<CircuitConstant> constants) {
        chosen = new FreeConstants(constants);
        return this;
    }

    /** Picks the specimens and the directions that the search tries. */
    public TwinFitter seed(long newSeed) {
        seed = newSeed;
        return this;
    }

    /** The result does not depend on it. */
    public TwinFitter threads(int count) {
        threads = count;
        return this;
    }

    /** Fits from the prior, and reports the state after each round. */
    public FitState fit(int rounds, Consumer<FitState> afterRound) {
        return resume(new FitState(prior, 0), rounds, afterRound);
    }

    /** Goes on until {@code rounds} are done in all. The result is that of a fit that was never interrupted. */
    public FitState resume(FitState from, int rounds, Consumer<FitState> afterRound) {
        Require.inRange("the number of rounds", rounds, 0, NoisyLeastSquares.MAX_ROUNDS);
        FitState state = from;
        while (state.rounds() < rounds) {
            state = nextRound(state);
            afterRound.accept(state);
        }
        return state;
    }

    private FitState nextRound(FitState state) {
        Calibration base = state.calibration();
        FreeConstants free = chosen == null ? FreeConstants.inUse(prior) : chosen;
        NoisyLeastSquares search = new NoisyLeastSquares(
                (point, chipSeed) -> misfits(free.calibrationAt(base, point), chipSeed),
                free.pointOf(prior),
                PRIOR_WIDTH,
                threads);
        double probe = free.probeFor(0.25 + 0.5 / (1 + state.rounds() / 5.0));
        double stride = NoisyLeastSquares.strideAfter(state.rounds());
        double[] next = search.round(free.pointOf(base), probe, stride, Seeds.derive(seed, state.rounds())).point;
        return new FitState(free.calibrationAt(base, next), state.rounds() + 1);
    }

    private double[] misfits(Calibration calibration, long chipSeed) {
        return comparisons.stream()
                .flatMapToDouble(comparison -> {
                    double[] values = comparison.replay(calibration, chipSeed);
                    return IntStream.range(0, values.length)
                            .mapToDouble(i -> comparison.recorded().get(i).misfitOf(values[i]));
                })
                .toArray();
    }

    /** Compares a calibration with the recordings, on specimens that the fit does not use. */
    public Agreement judge(Calibration calibration) {
        List<Long> chipSeeds = IntStream.range(0, JUDGED_SPECIMENS)
                .mapToObj(specimen -> Seeds.derive(Seeds.derive(seed, "judged"), specimen))
                .toList();
        List<Agreement.Row> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            List<double[]> replays = Parallel.map(chipSeeds, threads, chip -> comparison.replay(calibration, chip));
            for (int i = 0; i < comparison.recorded().size(); i++) {
                Statistic recorded = comparison.recorded().get(i);
                double median = median(replays, i);
                rows.add(new Agreement.Row(
                        comparison.name(), recorded.name(), recorded.value(), median, recorded.misfitOf(median)));
            }
        }
        return new Agreement(rows);
    }

    private static double median(List<double[]> replays, int statistic) {
        return Quantiles.upperMedian(
                replays.stream().mapToDouble(replay -> replay[statistic]).toArray());
    }
}
