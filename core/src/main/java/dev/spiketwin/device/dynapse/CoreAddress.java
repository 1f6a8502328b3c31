package dev.spiketwin.device.dynapse;

import dev.spiketwin.internal.Require;
import java.util.List;
import java.util.stream.IntStream;

/** One of the board's 16 cores, whose neurons share their biases. */
public record CoreAddress(int chip, int core) {
    public static final int CORES = NeuronAddress.CHIPS * NeuronAddress.CORES_PER_CHIP;

    public CoreAddress {
        Require.inRange("the chip", chip, 0, NeuronAddress.CHIPS - 1);
        Require.inRange("the core", core, 0, NeuronAddress.CORES_PER_CHIP - 1);
    }

    /** Every core, in the order of {@link #index}. */
    public static List<CoreAddress> all() {
        return IntStream.range(0, CORES)
                .mapToObj(i -> new CoreAddress(i / NeuronAddress.CORES_PER_CHIP, i % NeuronAddress.CORES_PER_CHIP))
                .toList();
    }

    /** From 0 to 15. */
    public int index() {
        return chip * NeuronAddress.CORES_PER_CHIP + core;
    }

    public NeuronAddress neuron(int neuron) {
        return new NeuronAddress(chip, core, neuron);
    }

    @Override
    public String toString() {
        return "U" + chip + "-C" + core;
    }

    /** All its neurons, in order. */
    public List<NeuronAddress> neurons() {
        return IntStream.range(0, NeuronAddress.NEURONS_PER_CORE)
                .mapToObj(this::neuron)
                .toList();
    }
}
