package dev.spiketwin.format.nir;

import dev.spiketwin.format.internal.nir.Reading;

/**
 * What a NIR file cannot say about how it is meant. By default times are seconds, a step is 0.1 ms and solved exactly,
 * a spike is an input of 1 for one step, and a neuron that fires goes to its reset. Immutable.
 */
public final class NirSettings {
    final Reading reading;

    private NirSettings(Reading reading) {
        this.reading = reading;
    }

    public static NirSettings defaults() {
        return new NirSettings(new Reading());
    }

    /** The engine's time step. The default is the source's. */
    public NirSettings withStepMicros(int micros) {
        return new NirSettings(reading.withStepMicros(micros));
    }

    /** The time step of the simulator that wrote the file, for which a spike is an input of 1. */
    public NirSettings withSourceStepSeconds(double seconds) {
        return new NirSettings(reading.withSourceStepSeconds(seconds));
    }

    /** The unit of the file's time constants and delays, such as 0.001. */
    public NirSettings withTimeUnitSeconds(double seconds) {
        return new NirSettings(reading.withTimeUnitSeconds(seconds));
    }

    /** A spike is an impulse of area 1, as in NIR's equations. */
    public NirSettings withImpulses() {
        return new NirSettings(reading.with(Reading.Choice.IMPULSES));
    }

    /** A spike lowers the membrane by the distance from reset to threshold. */
    public NirSettings withResetBySubtraction() {
        return new NirSettings(reading.with(Reading.Choice.SUBTRACTION));
    }

    /** A step is forward Euler, as in snnTorch and Norse. */
    public NirSettings withEulerSteps() {
        return new NirSettings(reading.with(Reading.Choice.EULER));
    }

    /** Reads the nodes of one of our own exports, as other programs do, instead of the network in its metadata. */
    public NirSettings withNodesOnly() {
        return new NirSettings(reading.with(Reading.Choice.NODES_ONLY));
    }
}
