package dev.spiketwin.device.dynapse;

import dev.spiketwin.internal.Require;

/**
 * What an event of the spike generator carries. Its {@link #code} is the address of a spike that is sent to the twin.
 *
 * @param coreMask bit k delivers the event to core k of the target chip; 0 makes a dummy event
 */
public record GeneratorAddress(int targetChip, int sourceCore, int neuron, int coreMask) {
    public static final int ALL_CORES = 0b1111;
    public static final int MAX_CODE = 0xFFFF;

    public GeneratorAddress {
        Require.inRange("the target chip", targetChip, 0, NeuronAddress.CHIPS - 1);
        Require.inRange("the source core", sourceCore, 0, NeuronAddress.CORES_PER_CHIP - 1);
        Require.inRange("the source neuron", neuron, 0, NeuronAddress.NEURONS_PER_CORE - 1);
        Require.inRange("the core mask", coreMask, 0, ALL_CORES);
    }

    /** An event of a virtual source for every core of chip U0, the only chip that cAER feeds. */
    public static GeneratorAddress of(NeuronAddress source) {
        return new GeneratorAddress(0, source.core(), source.neuron(), ALL_CORES);
    }

    /** The inverse of {@link #code}. */
    public static GeneratorAddress ofCode(int code) {
        Require.inRange("the generator address", code, 0, MAX_CODE);
        return new GeneratorAddress(code >> 14, (code >> 4) & 0b11, (code >> 6) & 0xFF, code & ALL_CORES);
    }

    /** The 16-bit number of stimulus files. */
    public int code() {
        return (targetChip << 14) | (neuron << 6) | (sourceCore << 4) | coreMask;
    }

    public NeuronAddress source() {
        return NeuronAddress.virtual(sourceCore, neuron);
    }
}
