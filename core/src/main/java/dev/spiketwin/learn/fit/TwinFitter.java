package dev.spiketwin.learn.fit;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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

    private static final double SMALLEST_SPREAD = 0.005;
    private static final int MAX_ROUNDS = 10_000;
    private static final int JUDGED_SPECIMENS = 5;

    private final List<Comparison> comparisons;
    private Calibration prior = Calibration.standard();
    private List<CircuitConstant> free = List.of(CircuitConstant.values());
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

    /** Fits these constants only. By default all are free. */
    public TwinFitter only(Collection<CircuitConstant> constants) {
        if (constants.isEmpty()) {
            throw new InputException("a fit needs at least one free constant");
        }
        free = List.copyOf(EnumSet.copyOf(constants));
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
        Require.inRange("the number of rounds", rounds, 0, MAX_ROUNDS);
        FitState state = from;
        while (state.rounds() < rounds) {
            state = nextRound(state);
            afterRound.accept(state);
        }
        return state;
    }

    // Probes and strides shrink with the round: first to travel, then to average the specimens' noise away.
    private FitState nextRound(FitState state) {
        Calibration base = state.calibration();
        NoisyLeastSquares search = new NoisyLeastSquares(
                (point, chipSeed) -> misfits(calibrationAt(base, point), chipSeed),
                pointOf(prior),
                PRIOR_WIDTH,
                threads);
        double probe = (0.25 + 0.5 / (1 + state.rounds() / 5.0)) / Math.sqrt(Math.max(9, free.size()));
        double stride = Math.min(1, 10.0 / (1 + state.rounds()));
        double[] next = search.round(pointOf(base), probe, stride, Seeds.derive(seed, state.rounds())).point;
        return new FitState(calibrationAt(base, next), state.rounds() + 1);
    }

    private double[] pointOf(Calibration calibration) {
        return free.stream()
                .mapToDouble(constant -> StrictMath.log(Math.max(lowest(constant), calibration.get(constant))))
                .toArray();
    }

    private Calibration calibrationAt(Calibration base, double[] point) {
        Calibration calibration = base;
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
        double[] values =
                replays.stream().mapToDouble(replay -> replay[statistic]).toArray();
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
