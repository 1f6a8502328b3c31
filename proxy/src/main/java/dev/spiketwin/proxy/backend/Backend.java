package dev.spiketwin.proxy.backend;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.spike.SpikeSink;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A device with its network loaded. Nothing above this interface knows which chip it is. Configuring and resetting
 * load another one, so that a refusal leaves this one as it was. Times are model time. Not thread-safe.
 */
public interface Backend {
    /**
     * What is running.
     *
     * @param stepUs the clock stops only at multiples of this
     * @param latencyUs all output before the clock less this has been handed on
     * @param notes how the chip departs from the network as it was described
     */
    record Facts(
            String chip,
            long chipSeed,
            long noiseSeed,
            int stepUs,
            long latencyUs,
            Map<String, Integer> limits,
            List<String> notes) {}

    /** What has been simulated, and the energy that a real chip would have spent on it. */
    record Usage(long spikes, double energyJoules) {
        public static final Usage NONE = new Usage(0, 0);

        public Usage plus(Usage other) {
            return new Usage(spikes + other.spikes, energyJoules + other.energyJoules);
        }
    }

    /**
     * An event that a device recognised by itself.
     *
     * @param decidedUs the time of the sample that settled it
     */
    record Finding(long eventUs, long decidedUs, String label, boolean isTarget, double score) {}

    /** Receives what a device does. */
    interface Output extends SpikeSink {
        void found(Finding finding);

        /** A stretch without a usable signal has ended. */
        void signalLost(long fromUs, long toUs, long decidedUs, String cause);
    }

    Facts describe();

    /** The parts of a configuration that apply where it leaves them out. */
    default ObjectNode defaults() {
        return Json.object();
    }

    /** The channels that a target of an input port names. */
    int[] inputs(JsonField target);

    /** The output addresses that a source of an output port names. */
    int[] outputs(JsonField source);

    /** The sampling of the signal that this device takes as it is, and whose samples are its clock. */
    default Optional<SampleGrid> signal() {
        return Optional.empty();
    }

    /** Queues a spike for a channel, for now or later. */
    void inject(long timeUs, int channel);

    /** Runs up to and including a sample of the {@link #signal}. */
    default void sample(long timeUs, double value, Output output) {
        throw new IllegalStateException("this device takes spikes only");
    }

    void advanceTo(long timeUs, Output output);

    /** Since it was loaded. */
    Usage usage();
}
