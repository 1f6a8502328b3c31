package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A network in the board's terms but without addresses: numbered nodes, inputs among them, joined by CAMs. */
final class CamGraph {
    record Link(int source, SynapseType type, int cams, int target) {}

    final List<Population> populations;
    final List<Link> links = new ArrayList<>();
    final Map<Integer, NeuronAddress> pinned = new HashMap<>();

    /** The nodes that listen to an input. */
    final BitSet fed = new BitSet();

    private final Map<Population, Integer> firstNodes = new HashMap<>();
    private final List<Population> owners = new ArrayList<>();

    CamGraph(Placer request, Translation translation) {
        populations = request.network.populations();
        for (Population population : populations) {
            firstNodes.put(population, owners.size());
            owners.addAll(Collections.nCopies(population.size(), population));
            List<NeuronAddress> addresses = request.pinnedAddresses.getOrDefault(population, List.of());
            for (int i = 0; i < addresses.size(); i++) {
                pin(firstNode(population) + i, addresses.get(i));
            }
        }
        request.network.projections().forEach(projection -> add(projection, translation));
        CamLoad.require(request.network, "CAM entries", translation::cams);
    }

    private void pin(int node, NeuronAddress address) {
        if (pinned.containsValue(address)) {
            throw new InputException(address + " is pinned twice, the second time for " + name(node));
        }
        pinned.put(node, address);
    }

    private void add(Projection projection, Translation translation) {
        SynapseType type = translation.type(projection);
        projection.synapses().forEach((source, target, weight) -> {
            int cams = translation.cams(projection, weight);
            if (cams > 0) {
                int targetNode = firstNode(projection.target()) + target;
                links.add(new Link(firstNode(projection.source()) + source, type, cams, targetNode));
                if (projection.source().isInput()) {
                    fed.set(targetNode);
                }
            }
        });
    }

    int size() {
        return owners.size();
    }

    int firstNode(Population population) {
        return Objects.requireNonNull(firstNodes.get(population));
    }

    Population population(int node) {
        return owners.get(node);
    }

    boolean isInput(int node) {
        return owners.get(node).isInput();
    }

    String name(int node) {
        return (isInput(node) ? "channel " : "neuron ") + (node - firstNode(population(node))) + " of '"
                + population(node) + "'";
    }

    /** The populations to which some nodes belong. */
    String names(Collection<Integer> nodes) {
        return quoted(nodes.stream().map(this::population).distinct().toList());
    }

    static String quoted(List<Population> populations) {
        return populations.stream().map(each -> "'" + each + "'").collect(Collectors.joining(", "));
    }
}
