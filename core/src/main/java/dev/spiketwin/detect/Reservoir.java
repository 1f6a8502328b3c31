package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;
import java.util.Optional;

/** A running middle stage. It takes the encoder's spikes, and gives each channel's activity frame by frame. */
interface Reservoir extends SpikeSink, AutoCloseable {
    /** The rate of a neuron, or of the encoder, that makes a trace of 1. */
    double UNIT_RATE_HZ = 100;

    /** The factor that turns each channel's whole-numbered activity into a value around 1 during an event. */
    static double[] scales(ReservoirDesign design) {
        double perSpike = 1e6 / Layout.FRAME_MICROS / UNIT_RATE_HZ;
        if (design instanceof ReservoirDesign.Chip chip) {
            return chip.pools().stream()
                    .mapToDouble(pool -> perSpike / pool.size())
                    .toArray();
        }
        double[] scales = new double[design.channelCount()];
        Arrays.fill(scales, design instanceof ReservoirDesign.Echo ? 1.0 / SoftwareReservoir.FULL_SCALE : perSpike);
        return scales;
    }

    /** Runs to the end of the next frame, and overwrites the array with that frame's activity. */
    void advanceTo(long endMicros, short[] activity);

    default Optional<EventCounts> eventCounts() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
