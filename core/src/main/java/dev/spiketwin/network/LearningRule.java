package dev.spiketwin.network;

import java.util.List;

/**
 * Spike-timing-dependent plasticity. The engine pairs spikes by the reduced symmetric nearest-neighbour scheme: of the
 * merged arrivals at a synapse and spikes of its target, only neighbours of different kinds pair. A rule says what a
 * pair does. An arrival in the same step as the target's spike counts as after it.
 */
@FunctionalInterface
public interface LearningRule {
    /**
     * Starts learning in one simulation.
     *
     * @param weights the live weights, by synapse number, which the learner changes in place
     */
    Learner start(Synapses synapses, float[] weights);

    /** A rule at work on one projection. It should not allocate. */
    interface Learner {
        /** The target fired this long after a spike arrived. */
        void causalPair(int synapse, long lagMicros);

        /** A spike arrived this long after the target fired. That spike has already been transmitted. */
        void acausalPair(int synapse, long lagMicros);

        /** Called at the end of every step, for rules that act on a clock. */
        default void stepEnded(long timeMicros) {}

        /** All that changes besides the weights. The engine saves and restores these arrays, and zeroes them on reset. */
        default List<double[]> state() {
            return List.of();
        }
    }
}
