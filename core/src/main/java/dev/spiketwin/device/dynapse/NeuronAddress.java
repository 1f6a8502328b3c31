package dev.spiketwin.device.dynapse;

import dev.spiketwin.internal.Require;
import java.util.Locale;

/** A neuron of the board or, on the virtual chip, a source of the spike generator. */
public record NeuronAddress(int chip, int core, int neuron) implements Comparable<NeuronAddress> {
    public static final int CHIPS = 4;
    public static final int CORES_PER_CHIP = 4;
    public static final int NEURONS_PER_CORE = 256;
    public static final int NEURONS_PER_CHIP = CORES_PER_CHIP * NEURONS_PER_CORE;
    public static final int NEURONS = CHIPS * NEURONS_PER_CHIP;
    public static final int VIRTUAL_CHIP = 4;

    public NeuronAddress {
        Require.inRange("the chip", chip, 0, VIRTUAL_CHIP);
        Require.inRange("the core", core, 0, CORES_PER_CHIP - 1);
        Require.inRange("the neuron", neuron, 0, NEURONS_PER_CORE - 1);
    }

    /** A source of the spike generator. */
    public static NeuronAddress virtual(int core, int neuron) {
        return new NeuronAddress(VIRTUAL_CHIP, core, neuron);
    }

    /** The inverse of {@link #index}. */
    public static NeuronAddress ofIndex(int index) {
        Require.inRange("the neuron index", index, 0, NEURONS + NEURONS_PER_CHIP - 1);
        return new NeuronAddress(
                index / NEURONS_PER_CHIP, index % NEURONS_PER_CHIP / NEURONS_PER_CORE, index % NEURONS_PER_CORE);
    }

    /** The address of this neuron's spikes in recordings: {@code chip * 1024 + core * 256 + neuron}. */
    public int index() {
        return chip * NEURONS_PER_CHIP + tag();
    }

    /** What a CAM matches. It leaves out the chip, so sources on different chips can clash. */
    public int tag() {
        return core * NEURONS_PER_CORE + neuron;
    }

    public boolean isVirtual() {
        return chip == VIRTUAL_CHIP;
    }

    /** The core that holds this neuron, which must not be virtual. */
    public CoreAddress coreAddress() {
        return new CoreAddress(chip, core);
    }

    @Override
    public int compareTo(NeuronAddress other) {
        return Integer.compare(index(), other.index());
    }

    /** The board's own spelling, such as U00C01N005. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "U%02dC%02dN%03d", chip, core, neuron);
    }
}
