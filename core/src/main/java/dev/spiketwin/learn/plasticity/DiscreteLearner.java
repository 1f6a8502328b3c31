package dev.spiketwin.learn.plasticity;

import dev.spiketwin.network.LearningRule;
import java.util.List;

/**
 * {@link DiscreteStdp} at work. A synapse is listed when it first crosses a threshold, so that a controller cycle costs
 * nothing for the others. Sums and threshold factors lie in pairs: a synapse's causal one, then its acausal one.
 */
final class DiscreteLearner implements LearningRule.Learner {
    private static final int NONE = -1;

    private final List<LookUpTable> tables;
    private final double[] thresholds;
    private final double[] thresholdFactors;
    private final PairWindow window;
    private final float[] weights;
    private final int topLevel;
    private final double weightPerLevel;
    private final long cycleMicros;
    private final boolean commonReset;

    // Doubles throughout, since those are what the engine saves and resets.
    private final double[] sums;
    private final double[] listed;
    private final double[] listedCount = new double[1];
    private final double[] nextCycleMicros = new double[1];

    DiscreteLearner(
            List<LookUpTable> tables,
            float[] weights,
            double maxWeight,
            double[] thresholdFactors,
            long cycleMicros,
            boolean commonReset) {
        this.tables = tables;
        this.weights = weights;
        this.thresholdFactors = thresholdFactors;
        this.cycleMicros = cycleMicros;
        this.commonReset = commonReset;
        thresholds = tables.stream().mapToDouble(LookUpTable::threshold).toArray();
        window = new PairWindow(tables.get(0).stdp().tauSeconds());
        topLevel = LookUpTable.topLevel(tables.get(0).bits());
        weightPerLevel = maxWeight / topLevel;
        sums = new double[2 * weights.length];
        listed = new double[weights.length];
        for (int synapse = 0; synapse < weights.length; synapse++) {
            setLevel(synapse, level(synapse));
        }
    }

    @Override
    public void causalPair(int synapse, long lagMicros) {
        accumulate(2 * synapse, lagMicros);
    }

    @Override
    public void acausalPair(int synapse, long lagMicros) {
        accumulate(2 * synapse + 1, lagMicros);
    }

    private void accumulate(int sum, long lagMicros) {
        boolean isListed = crosses(sum, 0) || crosses(sum ^ 1, 0);
        sums[sum] += window.at(lagMicros);
        if (!isListed && crosses(sum, 0)) {
            listed[(int) listedCount[0]++] = sum >> 1;
        }
    }

    private boolean crosses(int sum, int threshold) {
        return sums[sum] > thresholds[threshold] * thresholdFactors[sum];
    }

    @Override
    public void stepEnded(long timeMicros) {
        if (timeMicros < nextCycleMicros[0]) {
            return;
        }
        for (int i = 0; i < listedCount[0]; i++) {
            update((int) listed[i]);
        }
        listedCount[0] = 0;
        nextCycleMicros[0] += (double) cycleMicros;
        if (nextCycleMicros[0] <= timeMicros) {
            nextCycleMicros[0] = (double) (timeMicros - timeMicros % cycleMicros + cycleMicros);
        }
    }

    private void update(int synapse) {
        int causal = highestCrossed(2 * synapse);
        int acausal = highestCrossed(2 * synapse + 1);
        if (causal != acausal) {
            boolean causalLeads = causal > acausal;
            int level = tables.get(Math.max(causal, acausal)).next(level(synapse), causalLeads);
            int lesser = Math.min(causal, acausal);
            setLevel(synapse, lesser == NONE ? level : tables.get(lesser).next(level, !causalLeads));
        }
        if (commonReset || causal != NONE) {
            sums[2 * synapse] = 0;
        }
        if (commonReset || acausal != NONE) {
            sums[2 * synapse + 1] = 0;
        }
    }

    private int highestCrossed(int sum) {
        int threshold = thresholds.length - 1;
        while (threshold > NONE && !crosses(sum, threshold)) {
            threshold--;
        }
        return threshold;
    }

    // Read from the live weight, which the host may have rewritten.
    private int level(int synapse) {
        return (int) Math.min(topLevel, Math.round(weights[synapse] / weightPerLevel));
    }

    private void setLevel(int synapse, int level) {
        weights[synapse] = (float) (level * weightPerLevel);
    }

    @Override
    public List<double[]> state() {
        return List.of(sums, listed, listedCount, nextCycleMicros);
    }
}
