package dev.spiketwin.learn.plasticity;

import dev.spiketwin.network.LearningRule;

/** The reference synapse: every pair changes the weight at once. */
final class ContinuousLearner implements LearningRule.Learner {
    private final Stdp stdp;
    private final PairWindow window;
    private final float[] weights;
    private final double maxWeight;

    ContinuousLearner(Stdp stdp, float[] weights, double maxWeight) {
        Stdp.requireAtMost(maxWeight, weights);
        this.stdp = stdp;
        this.weights = weights;
        this.maxWeight = maxWeight;
        window = new PairWindow(stdp.tauSeconds());
    }

    @Override
    public void causalPair(int synapse, long lagMicros) {
        weights[synapse] = (float) (maxWeight * stdp.potentiated(fraction(synapse), window.at(lagMicros)));
    }

    @Override
    public void acausalPair(int synapse, long lagMicros) {
        weights[synapse] = (float) (maxWeight * stdp.depressed(fraction(synapse), window.at(lagMicros)));
    }

    // Rounding to a float can leave a full weight just above the maximum.
    private double fraction(int synapse) {
        return Math.min(1, weights[synapse] / maxWeight);
    }
}
