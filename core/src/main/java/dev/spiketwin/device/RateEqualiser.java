package dev.spiketwin.device;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Calibration by weights (Pfeil 2015, publication IV): scales each neuron's afferent weights by the target rate over its
 * own, until five rounds bring no lower squared error, and leaves the best weights loaded. It sees only spikes. A chip's
 * weights can grow only to {@link NetworkRunner#largestWeight}, so map them with room. Immutable.
 *
 * <pre>{@code
 * RateEqualiser.of(chip, List.of(receptorsToCells))
 *         .silencing(List.of(inhibition))
 *         .toMedian(round -> chip.trial(receptors, strongest, 1, round));
 * }</pre>
 */
public final class RateEqualiser {
    private static final int PATIENCE = 5;
    private static final int MAX_ROUNDS = 40;

    // The rule alone would ask for infinite weights on a silent neuron.
    private static final double LARGEST_MOVE = 1.5;

    private final NetworkRunner runner;
    private final List<Projection> afferents;
    private final List<Projection> silenced;
    private final List<Population> targets;

    private RateEqualiser(NetworkRunner runner, List<Projection> afferents, List<Projection> silenced) {
        this.runner = runner;
        this.afferents = List.copyOf(afferents);
        this.silenced = List.copyOf(silenced);
        targets = afferents.stream().map(Projection::target).distinct().toList();
        if (afferents.isEmpty() || afferents.stream().anyMatch(silenced::contains)) {
            throw new InputException("expected at least one projection to scale, and none that is also silenced");
        }
    }

    /** Equalises all the neurons that these projections reach, by scaling these projections. */
    public static RateEqualiser of(NetworkRunner runner, List<Projection> afferents) {
        return new RateEqualiser(runner, afferents, List.of());
    }

    /** Turns these projections off for the time of the calibration. */
    public RateEqualiser silencing(List<Projection> projections) {
        return new RateEqualiser(runner, afferents, projections);
    }

    /**
     * Aims at the median rate of the first round.
     *
     * @param trial stimulates and runs the network, given the number of the round
     */
    public Outcome toMedian(IntFunction<Activity> trial) {
        return whileSilenced(Double.NaN, trial);
    }

    public Outcome toRate(double targetHz, IntFunction<Activity> trial) {
        return whileSilenced(Require.positive("the target rate in Hz", targetHz), trial);
    }

    private Outcome whileSilenced(double targetHz, IntFunction<Activity> trial) {
        List<double[]> kept = silenced.stream().map(runner::weights).toList();
        silenced.forEach(
                each -> runner.setWeights(each, new double[each.synapses().size()]));
        try {
            return equalise(targetHz, trial);
        } finally {
            IntStream.range(0, kept.size()).forEach(i -> runner.setWeights(silenced.get(i), kept.get(i)));
        }
    }

    private Outcome equalise(double wantedHz, IntFunction<Activity> trial) {
        List<double[]> base = afferents.stream().map(runner::weights).toList();
        double[] before = rates(trial.apply(0));
        double targetHz = Double.isNaN(wantedHz) ? Quantiles.median(before) : wantedHz;
        if (targetHz == 0) {
            throw new InputException("most neurons of " + targets + " are silent, so their median rate is no target;"
                    + " give them stronger input or name a rate");
        }
        Scales scales = new Scales(before.length);
        List<double[]> bestWeights = base;
        double[] best = before;
        double[] rates = before;
        int round = 1;
        for (int bestRound = 0; round <= Math.min(MAX_ROUNDS, bestRound + PATIENCE); round++) {
            scales.move(targetHz, rates);
            List<double[]> weights = scaled(base, scales.values);
            load(weights);
            rates = rates(trial.apply(round));
            if (squaredError(rates, targetHz) < squaredError(best, targetHz)) {
                best = rates;
                bestWeights = weights;
                bestRound = round;
            }
        }
        load(bestWeights);
        return new Outcome(targetHz, before, best, round);
    }

    private double[] rates(Activity activity) {
        return targets.stream()
                .flatMapToDouble(target -> Arrays.stream(activity.ratesHz(target)))
                .toArray();
    }

    private List<double[]> scaled(List<double[]> base, double[] scales) {
        List<double[]> scaled = new ArrayList<>();
        for (Projection projection : afferents) {
            int first = targets.subList(0, targets.indexOf(projection.target())).stream()
                    .mapToInt(Population::size)
                    .sum();
            double largest = runner.largestWeight(projection);
            double[] weights = base.get(scaled.size()).clone();
            Arrays.setAll(
                    weights,
                    i -> Math.min(
                            largest,
                            weights[i] * scales[first + projection.synapses().target(i)]));
            scaled.add(weights);
        }
        return scaled;
    }

    private void load(List<double[]> weights) {
        IntStream.range(0, weights.size()).forEach(i -> runner.setWeights(afferents.get(i), weights.get(i)));
    }

    private static double squaredError(double[] rates, double targetHz) {
        return Arrays.stream(rates)
                .map(rate -> (rate - targetHz) * (rate - targetHz))
                .sum();
    }

    /** Near threshold a rate is steep in the weights and the rule overshoots, so each overshoot halves a neuron's stride. */
    private static final class Scales {
        final double[] values;
        private final double[] strides;
        private final double[] lastErrors;

        Scales(int neurons) {
            values = Vectors.filled(neurons, 1);
            strides = values.clone();
            lastErrors = new double[neurons];
        }

        void move(double targetHz, double[] rates) {
            for (int i = 0; i < values.length; i++) {
                double error = rates[i] - targetHz;
                strides[i] /= error * lastErrors[i] < 0 ? 2 : 1;
                lastErrors[i] = error;
                double ratio = Math.max(1 / LARGEST_MOVE, Math.min(LARGEST_MOVE, targetHz / rates[i]));
                values[i] *= StrictMath.pow(ratio, strides[i]);
            }
        }
    }

    /** How far a calibration got. Rates are in the order of the projections' target populations. */
    public static final class Outcome {
        private final double targetHz;
        private final double[] before;
        private final double[] after;
        private final int trials;

        private Outcome(double targetHz, double[] before, double[] after, int trials) {
            this.targetHz = targetHz;
            this.before = before;
            this.after = after;
            this.trials = trials;
        }

        public double targetHz() {
            return targetHz;
        }

        public double[] ratesBeforeHz() {
            return before.clone();
        }

        /** In the best round. Being the best, it flatters: judge on a new trial. */
        public double[] ratesAfterHz() {
            return after.clone();
        }

        public int trials() {
            return trials;
        }
    }
}
