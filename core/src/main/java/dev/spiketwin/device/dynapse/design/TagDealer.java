package dev.spiketwin.device.dynapse.design;

import static dev.spiketwin.device.dynapse.NeuronAddress.CORES_PER_CHIP;
import static dev.spiketwin.device.dynapse.NeuronAddress.NEURONS_PER_CHIP;
import static dev.spiketwin.device.dynapse.NeuronAddress.NEURONS_PER_CORE;
import static dev.spiketwin.device.dynapse.NeuronAddress.VIRTUAL_CHIP;

import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each node a place in its core, and each input a virtual address, so that no core hears one tag from two
 * sources. Core by core, that is a bipartite matching between nodes and the tags that their targets do not yet hear.
 */
final class TagDealer {
    private static final int NOBODY = -1;

    private final CamGraph graph;
    private final int[] targetCores;
    private final int[] indexOfNode;
    private final int[] nodeAtIndex = new int[NeuronAddress.NEURONS + NEURONS_PER_CHIP];
    private final BitSet markerSources = new BitSet();

    /** By tag: bit k is set if the core of index k hears it. */
    private final int[] heardIn = new int[NEURONS_PER_CHIP];

    private final List<String> problems = new ArrayList<>();

    TagDealer(Placer request, CamGraph graph, int[] targetCores) {
        this.graph = graph;
        this.targetCores = targetCores;
        indexOfNode = new int[graph.size()];
        Arrays.fill(nodeAtIndex, NOBODY);
        // Every empty CAM listens to tag 0, and marker events go to all of U0.
        heardIn[0] = ~0;
        if (request.markers != null) {
            request.markers.connections().forEach(line -> {
                markerSources.set(line.source().index());
                heardIn[line.source().tag()] = GeneratorAddress.ALL_CORES;
            });
        }
    }

    /** Returns what could not be placed. */
    List<String> deal(List<Block> blocks, int[] cores) {
        IntStream.range(0, graph.size()).forEach(this::seatIfPinned);
        for (int block = 0; block < blocks.size(); block++) {
            int first = cores[block] * NEURONS_PER_CORE;
            // Neuron 0 of a core C0 comes last, so that a population keeps its order from neuron 1 on.
            int shift = cores[block] % CORES_PER_CHIP == 0 ? 1 : 0;
            match(
                    blocks.get(block).nodes(),
                    IntStream.range(0, NEURONS_PER_CORE)
                            .map(neuron -> first + (neuron + shift) % NEURONS_PER_CORE)
                            .toArray());
        }
        // Inputs prefer tags that nothing else uses, which stay safe when an event is sent to every core.
        int firstVirtual = VIRTUAL_CHIP * NEURONS_PER_CHIP;
        match(
                IntStream.range(0, graph.size()).filter(graph::isInput).boxed().toList(),
                IntStream.range(firstVirtual + 1, nodeAtIndex.length)
                        .filter(index -> !markerSources.get(index))
                        .boxed()
                        .sorted(Comparator.comparing(index -> heardIn[tag(index)] != 0))
                        .mapToInt(Integer::intValue)
                        .toArray());
        return problems;
    }

    List<NeuronAddress> addresses() {
        return Arrays.stream(indexOfNode).mapToObj(NeuronAddress::ofIndex).toList();
    }

    private void seatIfPinned(int node) {
        NeuronAddress address = graph.pinned.get(node);
        if (address == null) {
            return;
        }
        if (!suits(node, address.index()) && !markerSources.get(address.index()) && problems.isEmpty()) {
            problems.add(graph.name(node) + " is pinned to " + address + ", whose tag "
                    + (address.tag() == 0 ? "0 is that of an empty CAM" : "another source sends to the same core"));
        }
        seat(node, address.index());
        heardIn[address.tag()] |= targetCores[node];
    }

    private void match(List<Integer> all, int[] indices) {
        List<Integer> nodes =
                all.stream().filter(node -> !graph.pinned.containsKey(node)).toList();
        int[] open = Arrays.stream(indices)
                .filter(index -> nodeAtIndex[index] == NOBODY)
                .toArray();
        List<Integer> unseated = new ArrayList<>();
        for (int node : nodes) {
            if (!findSeat(node, open, new BitSet())) {
                unseated.add(node);
            }
        }
        if (!unseated.isEmpty()) {
            problems.add("CAM clash: in the best arrangement found, " + graph.name(unseated.get(0)) + " and "
                    + (unseated.size() - 1) + " more find no tag that their target cores do not already hear");
        }
        for (int index : open) {
            heardIn[tag(index)] |= nodeAtIndex[index] == NOBODY ? 0 : targetCores[nodeAtIndex[index]];
        }
    }

    /** Takes a free seat, or one whose holder can move on (an augmenting path). */
    private boolean findSeat(int node, int[] open, BitSet tried) {
        for (int index : open) {
            if (nodeAtIndex[index] == NOBODY && suits(node, index)) {
                seat(node, index);
                return true;
            }
        }
        for (int index : open) {
            if (!tried.get(index) && suits(node, index)) {
                tried.set(index);
                if (findSeat(nodeAtIndex[index], open, tried)) {
                    seat(node, index);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean suits(int node, int index) {
        return (heardIn[tag(index)] & targetCores[node]) == 0;
    }

    private void seat(int node, int index) {
        nodeAtIndex[index] = node;
        indexOfNode[node] = index;
    }

    private static int tag(int index) {
        return index % NEURONS_PER_CHIP;
    }
}
