package dev.spiketwin.spike;

/** Receives spikes in time order. */
@FunctionalInterface
public interface SpikeSink {
    SpikeSink DISCARD = (timeMicros, address) -> {};

    /** Takes one spike. What the address means, such as an index in a population, is up to the sender. */
    void accept(long timeMicros, int address);
}
