package dev.spiketwin.learn.plasticity;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Synapses;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * STDP as the FACETS wafer-scale synapse does it (Pfeil 2015, publication II, section 2.6.1). Immutable.
 *
 * <p>A synapse sums exp(-|dt| / tau) over its causal pairs, and apart from that over its acausal ones. At each cycle of
 * a controller, a sum above the threshold moves the weight through the {@link LookUpTable} and is reset. If both are
 * above it, both are reset and the weight stays. Initial weights are rounded to the nearest level.
 */
public final class DiscreteStdp implements LearningRule {
    // A drawn threshold must stay positive, or the synapse would be updated without any spike.
    private static final double LEAST_THRESHOLD_FACTOR = 0.05;

    private final List<LookUpTable> tables;
    private final double maxWeight;
    private long cycleMicros = 100;
    private boolean commonReset;
    private double asymmetry;
    private double spread;
    private long variationSeed;

    private DiscreteStdp(List<LookUpTable> tables, double maxWeight) {
        this.tables = tables;
        this.maxWeight = maxWeight;
    }

    /**
     * One threshold, separate resets and a controller that runs at 10 kHz.
     *
     * @param maxWeight the projection's weight at the top level, in the unit of its weights
     */
    public static DiscreteStdp of(LookUpTable table, double maxWeight) {
        return of(List.of(table), maxWeight);
    }

    /**
     * Several thresholds, as when a converter reads the sums: each sum applies the table of the highest threshold that
     * it has crossed, the larger sum first. Two that have crossed the same threshold cancel.
     */
    public static DiscreteStdp of(List<LookUpTable> tables, double maxWeight) {
        if (tables.isEmpty()) {
            throw new InputException("discrete STDP has no look-up table; expected at least one");
        }
        LookUpTable first = tables.get(0);
        for (LookUpTable table : tables) {
            if (table.bits() != first.bits()
                    || table.stdp().tauSeconds() != first.stdp().tauSeconds()) {
                throw new InputException("the look-up tables (" + first + ") and (" + table
                        + ") differ in resolution or time constant; expected them to differ only in their pairs");
            }
        }
        return new DiscreteStdp(
                tables.stream()
                        .sorted(Comparator.comparingInt(LookUpTable::pairs))
                        .toList(),
                Require.positive("the maximal weight", maxWeight));
    }

    /** How often the controller visits every synapse. It cannot do so more than once in a step of the simulation. */
    public DiscreteStdp withControllerHz(double hertz) {
        return with(copy ->
                copy.cycleMicros = Math.round(1e6 / Require.inRange("the controller's rate in Hz", hertz, 1e-6, 1e6)));
    }

    /** One reset line: when either sum crosses a threshold, both are reset. */
    public DiscreteStdp withCommonReset() {
        return with(copy -> copy.commonReset = true);
    }

    /**
     * Mismatch: a synapse's causal thresholds are scaled by 1 + t + a and its acausal ones by 1 + t - a, but by no less
     * than 0.05.
     *
     * @param withinSynapses the standard deviation of a
     * @param acrossSynapses the standard deviation of t
     */
    public DiscreteStdp withThresholdVariation(double withinSynapses, double acrossSynapses, long seed) {
        return with(copy -> {
            copy.asymmetry = Require.inRange("the variation within synapses", withinSynapses, 0, 1);
            copy.spread = Require.inRange("the variation across synapses", acrossSynapses, 0, 1);
            copy.variationSeed = seed;
        });
    }

    private DiscreteStdp with(Consumer<DiscreteStdp> change) {
        DiscreteStdp copy = new DiscreteStdp(tables, maxWeight);
        copy.cycleMicros = cycleMicros;
        copy.commonReset = commonReset;
        copy.asymmetry = asymmetry;
        copy.spread = spread;
        copy.variationSeed = variationSeed;
        change.accept(copy);
        return copy;
    }

    @Override
    public Learner start(Synapses synapses, float[] weights) {
        Stdp.requireAtMost(maxWeight, weights);
        return new DiscreteLearner(
                tables, weights, maxWeight, thresholdFactors(weights.length), cycleMicros, commonReset);
    }

    // Two for each synapse: the causal one, then the acausal one.
    private double[] thresholdFactors(int synapses) {
        RandomStream random = Seeds.random(variationSeed, "STDP thresholds");
        double[] factors = new double[2 * synapses];
        for (int i = 0; i < factors.length; i += 2) {
            double common = 1 + spread * random.nextGaussian();
            double difference = asymmetry * random.nextGaussian();
            factors[i] = Math.max(LEAST_THRESHOLD_FACTOR, common + difference);
            factors[i + 1] = Math.max(LEAST_THRESHOLD_FACTOR, common - difference);
        }
        return factors;
    }
}
