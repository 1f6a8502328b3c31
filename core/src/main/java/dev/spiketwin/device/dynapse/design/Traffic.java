package dev.spiketwin.device.dynapse.design;

import static dev.spiketwin.device.dynapse.NeuronAddress.CHIPS;
import static dev.spiketwin.device.dynapse.NeuronAddress.CORES_PER_CHIP;
import static dev.spiketwin.device.dynapse.NeuronAddress.NEURONS_PER_CHIP;
import static dev.spiketwin.device.dynapse.NeuronAddress.NEURONS_PER_CORE;

import dev.spiketwin.device.dynapse.RoutingTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who sends to which block, and the limits that this breaks once blocks have cores. */
final class Traffic {
    // Outweighs all else, so that the search never trades an input's reach for fewer clashes.
    private static final long UNREACHED_BLOCK = 1_000_000;

    private final CamGraph graph;
    private final List<Block> blocks;
    private final boolean[] needsGeneratorChip;

    /** By node: bit b is set if it sends to block b. */
    private final int[] targetBlocks;

    /** By source block and target block: how many neurons send. */
    private final int[][] senders;

    private final int[] sendersToAny;

    /** The neurons that reach enough blocks to reach too many chips. */
    private final int[] broadSenders;

    Traffic(Placer request, CamGraph graph, List<Block> blocks) {
        this.graph = graph;
        this.blocks = blocks;
        int[] blockOf = new int[graph.size()];
        needsGeneratorChip = new boolean[blocks.size()];
        for (int block = 0; block < blocks.size(); block++) {
            for (int node : blocks.get(block).nodes()) {
                blockOf[node] = block;
            }
            needsGeneratorChip[block] = !request.feedsEveryChip
                    && (blocks.get(block).isFed(graph)
                            || blocks.get(block).nodes().isEmpty());
        }
        targetBlocks = new int[graph.size()];
        graph.links.forEach(link -> targetBlocks[link.source()] |= 1 << blockOf[link.target()]);
        senders = new int[blocks.size()][blocks.size()];
        sendersToAny = new int[blocks.size()];
        for (int block = 0; block < blocks.size(); block++) {
            for (int node : blocks.get(block).nodes()) {
                sendersToAny[block] += targetBlocks[node] == 0 ? 0 : 1;
                for (int target = 0; target < blocks.size(); target++) {
                    senders[block][target] += (targetBlocks[node] >> target) & 1;
                }
            }
        }
        broadSenders = IntStream.range(0, graph.size())
                .filter(node -> !graph.isInput(node))
                .filter(node -> Integer.bitCount(targetBlocks[node]) > RoutingTable.TARGET_CHIPS_PER_NEURON)
                .toArray();
    }

    /** Refuses what no choice of cores can mend. */
    void requireFeasible() {
        List<String> problems = new ArrayList<>();
        List<Block> fed = IntStream.range(0, blocks.size())
                .filter(block -> needsGeneratorChip[block])
                .mapToObj(blocks::get)
                .toList();
        if (fed.size() > CORES_PER_CHIP) {
            problems.add(fed.size() + " cores take input (" + Block.census(graph, fed)
                    + "), and the generator feeds only the 4 of U0 unless feedEveryChip is set");
        }
        for (int block = 0; block < blocks.size(); block++) {
            int bit = 1 << block;
            long sources = Arrays.stream(targetBlocks)
                    .filter(mask -> (mask & bit) != 0)
                    .count();
            if (sources >= NEURONS_PER_CHIP) {
                problems.add("CAM clash: a core of " + blocks.get(block).name(graph) + " listens to " + sources
                        + " sources, and there are " + (NEURONS_PER_CHIP - 1) + " usable tags");
            }
        }
        if (!problems.isEmpty()) {
            throw Placer.doesNotFit(problems.stream().limit(3).toList());
        }
    }

    /** By node: bit k is set if it sends to the core of index k. */
    int[] targetCores(int[] cores) {
        int[] masks = new int[graph.size()];
        for (int node = 0; node < masks.length; node++) {
            for (int block = 0; block < blocks.size(); block++) {
                masks[node] |= ((targetBlocks[node] >> block) & 1) << cores[block];
            }
        }
        return masks;
    }

    /** How badly an arrangement breaks the limits; 0 if not at all. Each breach is described if a list is given. */
    long breaches(int[] cores, @Nullable List<String> descriptions) {
        return unreachedBlocks(cores, descriptions)
                + sramOverflows(cores, descriptions)
                + missingTags(cores, descriptions);
    }

    private long unreachedBlocks(int[] cores, @Nullable List<String> descriptions) {
        long breaches = 0;
        for (int block = 0; block < blocks.size(); block++) {
            if (needsGeneratorChip[block] && cores[block] >= CORES_PER_CHIP) {
                breaches += UNREACHED_BLOCK;
                if (descriptions != null) {
                    descriptions.add("pins keep " + blocks.get(block).name(graph)
                            + " off U0, the only chip that the generator feeds unless feedEveryChip is set");
                }
            }
        }
        return breaches;
    }

    private long sramOverflows(int[] cores, @Nullable List<String> descriptions) {
        int[] blocksOnChip = new int[CHIPS];
        for (int block = 0; block < blocks.size(); block++) {
            blocksOnChip[cores[block] / CORES_PER_CHIP] |= 1 << block;
        }
        int count = 0;
        int example = 0;
        for (int node : broadSenders) {
            int chips = 0;
            for (int onChip : blocksOnChip) {
                chips += (targetBlocks[node] & onChip) == 0 ? 0 : 1;
            }
            if (chips > RoutingTable.TARGET_CHIPS_PER_NEURON && count++ == 0) {
                example = node;
            }
        }
        if (count > 0 && descriptions != null) {
            descriptions.add("SRAM overflow: in the best arrangement found, " + graph.name(example) + " and "
                    + (count - 1) + " more send to all 4 chips, and a neuron can reach "
                    + RoutingTable.TARGET_CHIPS_PER_NEURON);
        }
        return count;
    }

    // Cores of one number share 256 tags, whatever their chips.
    private long missingTags(int[] cores, @Nullable List<String> descriptions) {
        long breaches = 0;
        for (int target = 0; target < blocks.size(); target++) {
            int[] needed = new int[CORES_PER_CHIP];
            for (int source = 0; source < blocks.size(); source++) {
                needed[cores[source] % CORES_PER_CHIP] += senders[source][target];
            }
            for (int number = 0; number < CORES_PER_CHIP; number++) {
                int tags = number == 0 ? NEURONS_PER_CORE - 1 : NEURONS_PER_CORE;
                breaches += Math.max(0, needed[number] - tags);
                if (needed[number] > tags && descriptions != null) {
                    descriptions.add("CAM clash: in the best arrangement found, a core of "
                            + blocks.get(target).name(graph) + " listens to " + needed[number]
                            + " neurons of cores C" + number + ", which have " + tags + " usable tags");
                }
            }
            if (cores[target] % CORES_PER_CHIP == 0 && sendersToAny[target] == NEURONS_PER_CORE) {
                breaches++;
                if (descriptions != null) {
                    descriptions.add(
                            "256 sending neurons of " + blocks.get(target).name(graph)
                                    + " lie on a core C0, whose neuron 0 has tag 0 and must not send");
                }
            }
        }
        return breaches;
    }
}
