package dev.spiketwin.device.dynapse.recording;

import dev.spiketwin.spike.Spikes;
import java.util.OptionalInt;

/** The part of a recording from a start trigger to its stop trigger. Immutable. */
public final class Trial {
    private final long startMicros;
    private final Recording recording;
    private final Spikes labels;

    Trial(long startMicros, Recording recording, Spikes labels) {
        this.startMicros = startMicros;
        this.recording = recording;
        this.labels = labels;
    }

    /** When the start trigger fired, on the clock of the whole recording. */
    public long startMicros() {
        return startMicros;
    }

    public long durationMicros() {
        return recording.endMicros();
    }

    /** The trial's spikes, timed from its start. */
    public Recording recording() {
        return recording;
    }

    /** The first label that fired, counted from 1. */
    public OptionalInt label() {
        return labels.isEmpty() ? OptionalInt.empty() : OptionalInt.of(labels.address(0));
    }

    /** Every spike of a label neuron, timed from the trial's start, with its label as the address. */
    public Spikes labels() {
        return labels;
    }
}
