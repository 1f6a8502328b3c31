package dev.spiketwin.device;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.Spikes;

/**
 * A {@link Network} ready to run, on a chip or on the ideal simulator, and addressed by its own populations and
 * projections. An experiment written against this interface runs on both. Not thread-safe.
 */
public interface NetworkRunner {
    /** The network exactly as it is described: no limits, no rounding, no mismatch and only the noise it asks for. */
    static NetworkRunner ideal(Network network) {
        return ideal(network, Simulation.DEFAULT_STEP_MICROS);
    }

    static NetworkRunner ideal(Network network, int stepMicros) {
        return new IdealRunner(network, stepMicros);
    }

    /** Queues spikes whose addresses are channels of an input and whose times count from the last reset. */
    void inject(Population input, Spikes spikes);

    /** Records this membrane from now on, in place of any other. */
    void recordMembrane(Population population, int neuron);

    /** Runs on for a duration, rounded to whole steps. */
    Activity run(double seconds);

    /** Starts another trial at time 0. Activity and queued input are dropped; the weights stay. */
    void reset(long noiseSeed);

    /** A whole trial: resets, injects and runs. */
    default Activity trial(Population input, Spikes spikes, double seconds, long noiseSeed) {
        reset(noiseSeed);
        inject(input, spikes);
        return run(seconds);
    }

    /** The weights now, by synapse number. A chip gives the values that it is set to, without its mismatch. */
    double[] weights(Projection projection);

    /** Rewrites the weights, by synapse number. A chip rounds them to what it can store. */
    void setWeights(Projection projection, double[] weights);

    /** The largest weight that {@link #setWeights} takes; infinite on the ideal simulator. */
    double largestWeight(Projection projection);
}
