package dev.spiketwin.learn.plasticity;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One neuron that learns to fire for one class of spike patterns and to stay silent for the other (Guetig and
 * Sompolinsky 2006, as adapted in Pfeil 2015, publication I, section 3.6). Not thread-safe.
 *
 * <p>The excitatory afferents have the first addresses and the inhibitory ones follow. A weight is the peak of one
 * spike's potential, as a share of the way from rest to threshold. It is never negative, so no synapse changes sign.
 *
 * <p>{@link #train} uses an ideal neuron. To have a chip in the loop, write {@link #weights} to it, present a pattern,
 * and give what its neuron did to {@link #learn}.
 */
public final class Tempotron {
    private final int excitatoryCount;
    private final PspKernel kernel;
    private final IntToDoubleFunction learningRate;
    private final double maxWeight;
    private final double[] weights;
    private @Nullable IdealReadout neuron;
    private int iteration;

    /**
     * What a neuron did with a pattern.
     *
     * @param timeMicros when it first fired, or else when its membrane was highest
     */
    public record Response(boolean fired, long timeMicros) {}

    private Tempotron(Builder settings) {
        excitatoryCount = settings.excitatoryCount;
        kernel = settings.kernel;
        learningRate = settings.learningRate;
        maxWeight = settings.maxWeight;
        weights = new double[settings.afferentCount];
        Arrays.setAll(
                weights, i -> Require.inRange("an initial weight", settings.initial.applyAsDouble(i), 0, maxWeight));
    }

    public static Builder builder(int excitatoryAfferents, int inhibitoryAfferents) {
        return new Builder(excitatoryAfferents, inhibitoryAfferents);
    }

    /**
     * The factor on excitatory conductances that makes them move a membrane near this potential as far as equal
     * inhibitory ones do.
     */
    public static double excitatoryScale(double membraneMv, double excitatoryReversalMv, double inhibitoryReversalMv) {
        return Require.positive(
                        "the membrane's height above the inhibitory reversal", membraneMv - inhibitoryReversalMv)
                / Require.positive("its depth below the excitatory reversal", excitatoryReversalMv - membraneMv);
    }

    /** The weight of each afferent now. */
    public double[] weights() {
        return weights.clone();
    }

    /** Presents a pattern to an ideal current-based neuron, which rests at time 0. */
    public Response respond(Spikes pattern, long durationMicros) {
        requireOwnAfferents(pattern);
        if (neuron == null) {
            neuron = new IdealReadout(excitatoryCount, weights.length, kernel);
        }
        return neuron.respond(pattern, durationMicros, weights);
    }

    /** Presents a pattern to the ideal neuron and learns from the outcome. Returns whether it was right. */
    public boolean train(Spikes pattern, long durationMicros, boolean shouldFire) {
        return learn(pattern, respond(pattern, durationMicros), shouldFire);
    }

    /**
     * After an error, moves each weight by the learning rate times its afferent's share in the potential at the time of
     * the response. Returns whether the response was right.
     *
     * @param arrivals the afferents' spikes, timed as they reach the neuron
     */
    public boolean learn(Spikes arrivals, Response response, boolean shouldFire) {
        requireOwnAfferents(arrivals);
        double rate = Require.nonNegative("the learning rate", learningRate.applyAsDouble(iteration++));
        if (response.fired() == shouldFire) {
            return true;
        }
        double[] shares = new double[weights.length];
        for (int i = 0, end = arrivals.firstIndexFrom(response.timeMicros()); i < end; i++) {
            shares[arrivals.address(i)] += kernel.at(1e-6 * (response.timeMicros() - arrivals.timeMicros(i)));
        }
        for (int afferent = 0; afferent < weights.length; afferent++) {
            double step = (shouldFire == (afferent < excitatoryCount) ? rate : -rate) * shares[afferent];
            weights[afferent] = Math.min(maxWeight, Math.max(0, weights[afferent] + step));
        }
        return false;
    }

    private void requireOwnAfferents(Spikes pattern) {
        pattern.forEach((timeMicros, address) -> Require.inRange("the afferent", address, 0, weights.length - 1));
    }

    /** The settings of a tempotron. */
    public static final class Builder {
        private static final int MAX_AFFERENTS = 10_000_000;

        private final int excitatoryCount;
        private final int afferentCount;
        private PspKernel kernel = new PspKernel(10e-3, 2.5e-3);
        private IntToDoubleFunction learningRate = iteration -> 0.01;
        private IntToDoubleFunction initial = afferent -> 0.01;
        private double maxWeight = 1;

        private Builder(int excitatory, int inhibitory) {
            excitatoryCount = Require.inRange("the number of excitatory afferents", excitatory, 1, MAX_AFFERENTS);
            afferentCount =
                    excitatory + Require.inRange("the number of inhibitory afferents", inhibitory, 0, MAX_AFFERENTS);
        }

        /** By default 10 ms and 2.5 ms. */
        public Builder timeConstantsSeconds(double membrane, double synapse) {
            if (Require.positive("the membrane time constant", membrane)
                    == Require.positive("the synaptic time constant", synapse)) {
                throw new InputException("both time constants are " + membrane + " s; expected two different ones");
            }
            kernel = new PspKernel(membrane, synapse);
            return this;
        }

        /** The rate at each iteration, counted from 0 whether it was right or wrong. By default 0.01. */
        public Builder learningRate(IntToDoubleFunction ofIteration) {
            learningRate = ofIteration;
            return this;
        }

        /** By default 0.01. */
        public Builder initialWeights(IntToDoubleFunction ofAfferent) {
            initial = ofAfferent;
            return this;
        }

        /** By default 1. */
        public Builder maxWeight(double weight) {
            maxWeight = Require.positive("the maximal weight", weight);
            return this;
        }

        public Tempotron build() {
            return new Tempotron(this);
        }
    }
}
