package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Nodes that will share a core. */
record Block(List<Integer> nodes, @Nullable CoreAddress pinnedCore) {
    static List<Block> pack(Placer request, CamGraph graph, Translation translation, int neuronsPerCore) {
        Map<CoreAddress, List<Integer>> pinned = new LinkedHashMap<>();
        Map<CoreBiases, List<Integer>> free = new LinkedHashMap<>();
        for (int node = 0; node < graph.size(); node++) {
            if (graph.isInput(node)) {
                continue;
            }
            NeuronAddress address = graph.pinned.get(node);
            CoreAddress core =
                    address == null ? request.pinnedCores.get(graph.population(node)) : address.coreAddress();
            List<Integer> fellows = core == null
                    ? free.computeIfAbsent(translation.biases(graph.population(node)), unused -> new ArrayList<>())
                    : pinned.computeIfAbsent(core, unused -> new ArrayList<>());
            fellows.add(node);
        }
        List<Block> blocks = new ArrayList<>();
        pinned.forEach((core, nodes) -> blocks.add(new Block(nodes, core)));
        blocks.forEach(block -> block.requireValidPin(request, graph, translation));
        if (request.markers != null) {
            blocks.add(new Block(List.of(), request.markers.core()));
        }
        free.values().forEach(nodes -> blocks.addAll(split(graph, nodes, neuronsPerCore)));
        if (blocks.size() > CoreAddress.CORES) {
            throw Placer.doesNotFit(List.of("it needs " + blocks.size() + " cores, and the board has "
                    + CoreAddress.CORES + ", each with one set of biases (" + census(graph, blocks) + ")"));
        }
        return blocks;
    }

    private static List<Block> split(CamGraph graph, List<Integer> nodes, int neuronsPerCore) {
        List<Integer> ordered = new ArrayList<>(nodes);
        if (nodes.size() > neuronsPerCore) {
            // Neurons with input keep together, because the cores that the generator reaches are scarce.
            ordered.sort(Comparator.comparing(node -> !graph.fed.get(node)));
        }
        List<Block> blocks = new ArrayList<>();
        for (int from = 0; from < ordered.size(); from += neuronsPerCore) {
            blocks.add(new Block(ordered.subList(from, Math.min(from + neuronsPerCore, ordered.size())), null));
        }
        return blocks;
    }

    private void requireValidPin(Placer request, CamGraph graph, Translation translation) {
        long biasSets = nodes.stream()
                .map(node -> translation.biases(graph.population(node)))
                .distinct()
                .count();
        String problem = "";
        if (nodes.size() > NeuronAddress.NEURONS_PER_CORE) {
            problem = "which holds " + NeuronAddress.NEURONS_PER_CORE + " neurons, not " + nodes.size();
        } else if (biasSets > 1) {
            problem = "which has one set of biases, not " + biasSets;
        } else if (request.markers != null && request.markers.core().equals(pinnedCore)) {
            problem = "which the markers take";
        }
        if (!problem.isEmpty()) {
            throw Placer.doesNotFit(List.of(name(graph) + " must lie on " + pinnedCore + ", " + problem));
        }
    }

    boolean isFed(CamGraph graph) {
        return nodes.stream().anyMatch(graph.fed::get);
    }

    String name(CamGraph graph) {
        return nodes.isEmpty() ? "the markers" : graph.names(nodes);
    }

    /** How many of these cores each population takes. */
    static String census(CamGraph graph, List<Block> blocks) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        blocks.forEach(block -> counts.merge(block.name(graph), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " for " + count.getKey())
                .collect(Collectors.joining(", "));
    }
}
