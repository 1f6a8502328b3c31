package dev.spiketwin.detect;

import dev.spiketwin.device.dynapse.EventCounts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a detector has done within its span. */
public final class RunSummary {
    private final double durationSeconds;
    private final long events;
    private final long targets;
    private final long inputSpikes;
    private final long chipSpikes;
    private final long signalLosses;
    private final double lostSeconds;
    private final int neuronCount;
    private final @Nullable EventCounts eventCounts;

    RunSummary(double durationSeconds, SpanListener counted, int neuronCount, @Nullable EventCounts eventCounts) {
        this.durationSeconds = durationSeconds;
        this.neuronCount = neuronCount;
        this.eventCounts = eventCounts;
        events = counted.events;
        targets = counted.targets;
        inputSpikes = counted.inputSpikes;
        chipSpikes = counted.chipSpikes;
        signalLosses = counted.losses;
        lostSeconds = counted.lostSeconds;
    }

    public double durationSeconds() {
        return durationSeconds;
    }

    /** Every detection, targets included. */
    public long events() {
        return events;
    }

    public long targets() {
        return targets;
    }

    public long inputSpikes() {
        return inputSpikes;
    }

    public long chipSpikes() {
        return chipSpikes;
    }

    public long signalLosses() {
        return signalLosses;
    }

    public double lostSeconds() {
        return lostSeconds;
    }

    /** Spikes a second of the average neuron; NaN without a chip. */
    public double meanRateHz() {
        return (double) chipSpikes / neuronCount / durationSeconds;
    }

    /** What the twin counted; empty if none ran. */
    public Optional<EventCounts> eventCounts() {
        return Optional.ofNullable(eventCounts);
    }

    /** The chip's dynamic power as {@link EventCounts} models it; NaN if no twin ran. */
    public double modelledPowerWatts() {
        return eventCounts == null ? Double.NaN : 1e-12 * (double) eventCounts.energyPicojoules() / durationSeconds;
    }
}
