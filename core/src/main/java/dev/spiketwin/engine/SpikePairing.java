package dev.spiketwin.engine;

import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;

/** Finds the spike pairs of a plastic projection, as {@link LearningRule} defines them, and tells its learner. */
final class SpikePairing {
    private static final long NEVER = -1;

    private final LearningRule.Learner learner;
    private final SynapseRows rows;
    private final int stepMicros;
    private final long[] lastArrival;
    private final long[] lastFiring;

    // The synapses once more, grouped by target.
    private final int[] incomingStarts;
    private final int[] incomingSynapses;
    private final int[] incomingSources;

    SpikePairing(LearningRule.Learner learner, SynapseRows rows, int targetCount, int stepMicros) {
        this.learner = learner;
        this.rows = rows;
        this.stepMicros = stepMicros;
        lastArrival = new long[rows.sourceCount()];
        lastFiring = new long[targetCount];
        incomingStarts = new int[targetCount + 1];
        incomingSynapses = new int[rows.targets.length];
        incomingSources = new int[rows.targets.length];
        for (int target : rows.targets) {
            incomingStarts[target + 1]++;
        }
        for (int target = 0; target < targetCount; target++) {
            incomingStarts[target + 1] += incomingStarts[target];
        }
        int[] next = incomingStarts.clone();
        for (int source = 0; source < rows.sourceCount(); source++) {
            for (int synapse = rows.starts[source]; synapse < rows.starts[source + 1]; synapse++) {
                int position = next[rows.targets[synapse]]++;
                incomingSynapses[position] = synapse;
                incomingSources[position] = source;
            }
        }
    }

    /** Must come before the same step's arrivals. */
    void targetsFired(IndexList targets, long tick) {
        for (int i = 0; i < targets.size(); i++) {
            int target = targets.get(i);
            for (int position = incomingStarts[target]; position < incomingStarts[target + 1]; position++) {
                long arrival = lastArrival[incomingSources[position]];
                if (arrival != NEVER && arrival >= lastFiring[target]) {
                    learner.causalPair(incomingSynapses[position], (tick - arrival) * stepMicros);
                }
            }
            lastFiring[target] = tick;
        }
    }

    void spikeArrived(int source, long tick) {
        for (int synapse = rows.starts[source]; synapse < rows.starts[source + 1]; synapse++) {
            long firing = lastFiring[rows.targets[synapse]];
            if (firing > lastArrival[source]) {
                learner.acausalPair(synapse, (tick - firing) * stepMicros);
            }
        }
        lastArrival[source] = tick;
    }

    void stepEnded(long tick) {
        learner.stepEnded((tick + 1) * stepMicros);
    }

    void reset() {
        Arrays.fill(lastArrival, NEVER);
        Arrays.fill(lastFiring, NEVER);
        learner.state().forEach(values -> Arrays.fill(values, 0));
    }

    void exchange(StateExchange state) {
        state.longs(lastArrival, lastArrival.length);
        state.longs(lastFiring, lastFiring.length);
        learner.state().forEach(state::doubles);
    }
}
