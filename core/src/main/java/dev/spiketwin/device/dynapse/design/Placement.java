package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.recording.Recording;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network on the board: the configuration, and the way between its addresses and the populations. Immutable. */
public final class Placement {
    private final Map<Population, List<NeuronAddress>> addresses = new HashMap<>();
    private final List<String> approximations;
    private final DynapseConfig config;

    /** By virtual source: bit k is set if the core of index k listens to it. */
    private final Map<NeuronAddress, Integer> listeningCores = new HashMap<>();

    Placement(CamGraph graph, List<NeuronAddress> byNode, Translation translation, @Nullable Markers markers) {
        List<Connection> connections = new ArrayList<>(markers == null ? List.of() : markers.connections());
        for (CamGraph.Link link : graph.links) {
            connections.add(
                    new Connection(byNode.get(link.source()), link.type(), link.cams(), byNode.get(link.target())));
        }
        BoardBiases biases =
                markers == null ? BoardBiases.SILENT : BoardBiases.SILENT.with(markers.core(), Markers.BIASES);
        for (Population population : graph.populations) {
            int first = graph.firstNode(population);
            List<NeuronAddress> own = List.copyOf(byNode.subList(first, first + population.size()));
            addresses.put(population, own);
            for (NeuronAddress neuron : population.isInput() ? List.<NeuronAddress>of() : own) {
                biases = biases.with(neuron.coreAddress(), translation.biases(population));
            }
        }
        connections.stream()
                .filter(line -> line.source().isVirtual())
                .forEach(line -> listeningCores.merge(
                        line.source(), 1 << line.target().coreAddress().index(), (a, b) -> a | b));
        approximations = List.copyOf(translation.approximations);
        config = new DynapseConfig(connections, biases);
        // The board's own check has the last word.
        config.routing();
    }

    /** What to load, onto the twin or through files onto a board. Unused cores are silent. */
    public DynapseConfig config() {
        return config;
    }

    /** The address of each neuron or input channel, in the population's order. */
    public List<NeuronAddress> addresses(Population population) {
        List<NeuronAddress> own = addresses.get(population);
        if (own == null) {
            throw new InputException("population '" + population + "' belongs to another network");
        }
        return own;
    }

    /** Each way in which the board departs from the description, in a sentence. Mismatch comes on top. */
    public List<String> approximations() {
        return approximations;
    }

    /** The generator events for spikes of an input's channels. Each goes only to the cores that listen to it. */
    public Stimulus stimulus(Population input, Spikes spikes) {
        List<NeuronAddress> sources = addresses(input);
        if (!input.isInput()) {
            throw new InputException("'" + input + "' is a population of neurons; only an input takes spikes");
        }
        Spikes.Builder events = Spikes.builder();
        spikes.forEach((timeMicros, channel) -> {
            NeuronAddress source = sources.get(Require.inRange("the input channel", channel, 0, input.size() - 1));
            int cores = listeningCores.getOrDefault(source, 0);
            for (int chip = 0; chip < NeuronAddress.CHIPS; chip++) {
                int mask = (cores >> (chip * NeuronAddress.CORES_PER_CHIP)) & GeneratorAddress.ALL_CORES;
                // A channel that nothing listens to still sends a dummy event, which keeps the stimulus's length.
                if (mask != 0 || (cores == 0 && chip == 0)) {
                    events.accept(timeMicros, new GeneratorAddress(chip, source.core(), source.neuron(), mask).code());
                }
            }
        });
        return Stimulus.of(events.build());
    }

    /** A population's share of the board's spikes, addressed by index in the population. */
    public Spikes spikesOf(Population population, Spikes boardSpikes) {
        return Recording.of(boardSpikes).spikesOf(addresses(population));
    }
}
