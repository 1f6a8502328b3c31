package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each neuron and input of a network an address on the board, within the CAM and SRAM limits, without tag
 * clashes and without a source on tag 0. A population that is given {@link #biases} takes its incoming weights as CAM
 * counts. Any other must be of LIF neurons, whose parameters and weights are translated.
 *
 * <pre>{@code
 * Placement placement = Placer.of(network).place();
 * DynapseTwin twin = DynapseTwin.builder().build(placement.config());
 * twin.inject(placement.stimulus(input, spikes).events());
 * Spikes fired = placement.spikesOf(cells, twin.advanceTo(1_000_000));
 * }</pre>
 */
public final class Placer {
    final Network network;
    final Map<Population, CoreBiases> givenBiases = new HashMap<>();
    final Map<Population, CoreAddress> pinnedCores = new HashMap<>();
    final Map<Population, List<NeuronAddress>> pinnedAddresses = new HashMap<>();
    Calibration calibration = Calibration.standard();
    boolean feedsEveryChip;

    @Nullable
    Markers markers;

    private Placer(Network network) {
        this.network = network;
    }

    public static Placer of(Network network) {
        return new Placer(network);
    }

    /** The circuit constants under which LIF parameters become biases. */
    public Placer calibration(Calibration constants) {
        calibration = constants;
        return this;
    }

    /** Sets a population's biases, in place of its neuron model. Populations with equal biases share cores. */
    public Placer biases(Population population, CoreBiases biases) {
        givenBiases.put(neurons(population), biases);
        return this;
    }

    /** Keeps a population on one core, which it shares only with others pinned there. */
    public Placer pin(Population population, CoreAddress core) {
        pinnedCores.put(neurons(population), core);
        pinnedAddresses.remove(population);
        return this;
    }

    /** Fixes the address of each neuron or, on the virtual chip, of each input channel. */
    public Placer pin(Population population, List<NeuronAddress> addresses) {
        if (addresses.size() != own(population).size() || new HashSet<>(addresses).size() != addresses.size()) {
            throw new InputException("'" + population + "' needs " + population.size() + " different addresses");
        }
        if (addresses.stream().anyMatch(address -> address.isVirtual() != population.isInput())) {
            throw new InputException("'" + population + "' needs addresses "
                    + (population.isInput() ? "on the virtual chip 4" : "on chips 0 to 3"));
        }
        pinnedAddresses.put(population, List.copyOf(addresses));
        pinnedCores.remove(population);
        return this;
    }

    /** Adds trigger, label and monitor neurons, which take a core and their sources' tags. */
    public Placer markers(Markers layout) {
        markers = layout;
        return this;
    }

    /** Lets inputs feed neurons beyond U0, through address bits that the twin honours and the cAER of 2018 ignores. */
    public Placer feedEveryChip() {
        feedsEveryChip = true;
        return this;
    }

    /**
     * Finds a placement. Equal requests give equal placements.
     *
     * @throws InputException naming the populations and neurons that do not fit, and the limit
     */
    public Placement place() {
        // Cores of their own give LIF populations finer weights, so they share only when they must.
        try {
            return place(Translation.of(this, false));
        } catch (InputException separately) {
            if (!Translation.canShare(this)) {
                throw separately;
            }
            return place(Translation.of(this, true));
        }
    }

    private Placement place(Translation translation) {
        CamGraph graph = new CamGraph(this, translation);
        try {
            return place(graph, translation, NeuronAddress.NEURONS_PER_CORE);
        } catch (InputException withFullCores) {
            // A free neuron in every core lets any of them be core 0, whose neuron 0 must not send.
            try {
                return place(graph, translation, NeuronAddress.NEURONS_PER_CORE - 1);
            } catch (InputException withSpareNeurons) {
                withFullCores.addSuppressed(withSpareNeurons);
                throw withFullCores;
            }
        }
    }

    private Placement place(CamGraph graph, Translation translation, int neuronsPerCore) {
        List<Block> blocks = Block.pack(this, graph, translation, neuronsPerCore);
        return new Placement(graph, new CoreSearch(this, graph, blocks).addresses(), translation, markers);
    }

    private Population neurons(Population population) {
        if (own(population).isInput()) {
            throw new InputException("'" + population + "' is an input; expected a population of neurons");
        }
        return population;
    }

    private Population own(Population population) {
        if (!network.populations().contains(population)) {
            throw new InputException("population '" + population + "' belongs to another network");
        }
        return population;
    }

    static InputException doesNotFit(List<String> problems) {
        return new InputException("the network does not fit the DYNAP-SE: " + String.join("; ", problems));
    }
}
