package dev.spiketwin.device;

import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;

/**
 * A chip as its host sees it. Times are model time since the last reset, and each device says what its addresses mean.
 * Equal seeds, configuration and input give equal spikes, however a run is cut into calls. Not thread-safe.
 *
 * @param <C> what configures the chip
 */
public interface Device<C> {
    DeviceDescription describe();

    /**
     * Loads a configuration, or refuses one that breaks the chip's limits and changes nothing. The neurons start from
     * rest; the clock and queued input are kept.
     */
    void configure(C configuration);

    /** Queues an input event, for now or later. */
    void inject(long timeMicros, int address);

    default void inject(Spikes events) {
        events.forEach(this::inject);
    }

    /** Runs every step that ends at or before a time, and reads out the spikes as they happen. */
    void advanceTo(long timeMicros, SpikeSink output);

    /** Runs every step that ends at or before a time, and returns the spikes. */
    default Spikes advanceTo(long timeMicros) {
        Spikes.Builder output = Spikes.builder();
        advanceTo(timeMicros, output);
        return output.build();
    }

    /** The start of the next step. */
    long timeMicros();

    /** What the chip would have used since the last reset. Modelled, not measured. */
    double modelledEnergyJoules();

    /** Starts another trial at time 0, with the same configuration and no activity or queued input. */
    void reset(long noiseSeed);
}
