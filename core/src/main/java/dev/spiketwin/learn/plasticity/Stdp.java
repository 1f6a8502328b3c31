package dev.spiketwin.learn.plasticity;

import dev.spiketwin.internal.Require;
import dev.spiketwin.network.LearningRule;
import java.util.function.DoubleUnaryOperator;

/**
 * A pair-based STDP model on weights from 0 to 1: a pair of spikes changes the weight by {@code F(w) exp(-|dt| / tau)}.
 * The named models are those of Pfeil 2015, publication II, table 1. Immutable.
 *
 * <pre>{@code
 * projection.with(Stdp.guetig().continuous(100));
 * projection.with(DiscreteStdp.of(LookUpTable.of(Stdp.guetig(), 4, 36), 100));
 * }</pre>
 */
public final class Stdp {
    private static final double USUAL_TAU_SECONDS = 20e-3;

    private final DoubleUnaryOperator potentiation;
    private final DoubleUnaryOperator depression;
    private final double tauSeconds;

    private Stdp(DoubleUnaryOperator potentiation, DoubleUnaryOperator depression, double tauSeconds) {
        this.potentiation = potentiation;
        this.depression = depression;
        this.tauSeconds = tauSeconds;
    }

    /**
     * Any weight dependence, with a time constant of 20 ms.
     *
     * @param potentiation what a causal pair without lag adds to a weight
     * @param depression what an acausal pair without lag takes from it
     */
    public static Stdp of(DoubleUnaryOperator potentiation, DoubleUnaryOperator depression) {
        return new Stdp(potentiation, depression, USUAL_TAU_SECONDS);
    }

    /** The model used throughout the thesis: rate 0.005, asymmetry 1.05 and exponent 0.4. */
    public static Stdp guetig() {
        return guetig(0.005, 1.05, 0.4);
    }

    /** Adds {@code rate (1 - w)^exponent} and takes {@code rate asymmetry w^exponent} (Guetig et al. 2003). */
    public static Stdp guetig(double rate, double asymmetry, double exponent) {
        double depressionRate = depressionRate(rate, asymmetry);
        Require.nonNegative("the exponent", exponent);
        return of(w -> rate * StrictMath.pow(1 - w, exponent), w -> depressionRate * StrictMath.pow(w, exponent));
    }

    /** Adds {@code rate} and takes {@code rate asymmetry}. */
    public static Stdp additive(double rate, double asymmetry) {
        return guetig(rate, asymmetry, 0);
    }

    /** Adds {@code rate (1 - w)} and takes {@code rate asymmetry w}. */
    public static Stdp multiplicative(double rate, double asymmetry) {
        return guetig(rate, asymmetry, 1);
    }

    /** Adds {@code rate} and takes {@code rate asymmetry w}. */
    public static Stdp vanRossum(double rate, double asymmetry) {
        return powerLaw(rate, asymmetry, 0);
    }

    /** Adds {@code rate w^exponent} and takes {@code rate asymmetry w}. */
    public static Stdp powerLaw(double rate, double asymmetry, double exponent) {
        double depressionRate = depressionRate(rate, asymmetry);
        Require.nonNegative("the exponent", exponent);
        return of(w -> rate * StrictMath.pow(w, exponent), w -> depressionRate * w);
    }

    private static double depressionRate(double rate, double asymmetry) {
        return Require.positive("the learning rate", rate) * Require.nonNegative("the asymmetry", asymmetry);
    }

    public Stdp withTauSeconds(double seconds) {
        return new Stdp(potentiation, depression, Require.inRange("the STDP time constant in s", seconds, 1e-6, 100));
    }

    public double tauSeconds() {
        return tauSeconds;
    }

    /**
     * The rule with continuous weights, changed at every pair.
     *
     * @param maxWeight the projection's weight that stands for 1, in the unit of its weights
     */
    public LearningRule continuous(double maxWeight) {
        Require.positive("the maximal weight", maxWeight);
        return (synapses, weights) -> new ContinuousLearner(this, weights, maxWeight);
    }

    /** The weight after a causal pair whose timing counts for {@code share}, from 0 to 1. */
    double potentiated(double weight, double share) {
        return clipped(weight + share * potentiation.applyAsDouble(weight));
    }

    double depressed(double weight, double share) {
        return clipped(weight - share * depression.applyAsDouble(weight));
    }

    static double clipped(double weight) {
        return Math.min(1, Math.max(0, Require.finite("a weight under STDP", weight)));
    }

    /** Refuses weights that the rule would otherwise cut down unseen. */
    static void requireAtMost(double maxWeight, float[] weights) {
        for (float weight : weights) {
            Require.inRange("the initial weight of a plastic synapse", weight, 0, (float) maxWeight);
        }
    }
}
