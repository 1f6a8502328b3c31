package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The biases of all 16 cores, and the neurons that leak by {@link Bias#IF_TAU2_N}. Immutable. */
public final class BoardBiases {
    public static final BoardBiases SILENT =
            new BoardBiases(Collections.nCopies(CoreAddress.CORES, CoreBiases.SILENT), new TreeSet<>());

    private final List<CoreBiases> cores;
    private final SortedSet<NeuronAddress> tau2Neurons;

    private BoardBiases(List<CoreBiases> cores, SortedSet<NeuronAddress> tau2Neurons) {
        this.cores = cores;
        this.tau2Neurons = tau2Neurons;
    }

    public CoreBiases core(CoreAddress core) {
        return cores.get(core.index());
    }

    public SortedSet<NeuronAddress> tau2Neurons() {
        return Collections.unmodifiableSortedSet(tau2Neurons);
    }

    public BoardBiases with(CoreAddress core, CoreBiases biases) {
        List<CoreBiases> changed = new ArrayList<>(cores);
        changed.set(core.index(), biases);
        return new BoardBiases(changed, tau2Neurons);
    }

    public BoardBiases with(CoreAddress core, Bias bias, BiasValue value) {
        return with(core, core(core).with(bias, value));
    }

    /** Switches a neuron to the alternative leak. */
    public BoardBiases withTau2(NeuronAddress neuron) {
        if (neuron.isVirtual()) {
            throw new InputException(neuron + " is virtual and has no leak to switch");
        }
        SortedSet<NeuronAddress> changed = new TreeSet<>(tau2Neurons);
        changed.add(neuron);
        return new BoardBiases(cores, changed);
    }

    /** Switches a core's neurons from one on to the alternative leak, which silences them if it is strong. */
    public BoardBiases withTau2From(CoreAddress core, int firstNeuron) {
        BoardBiases changed = this;
        for (int neuron = firstNeuron; neuron < NeuronAddress.NEURONS_PER_CORE; neuron++) {
            changed = changed.withTau2(core.neuron(neuron));
        }
        return changed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BoardBiases that && cores.equals(that.cores) && tau2Neurons.equals(that.tau2Neurons);
    }

    @Override
    public int hashCode() {
        return 31 * cores.hashCode() + tau2Neurons.hashCode();
    }
}
