package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses a core for each block. It swaps cores while that lessens the breaches, first from the tidy order that fills
 * chip after chip and then from shuffled ones, until an arrangement has none and its tags can be dealt out.
 */
final class CoreSearch {
    private static final int STARTS = 40;

    private final Placer request;
    private final CamGraph graph;
    private final List<Block> blocks;
    private final Traffic traffic;

    /** The core index of each block, followed by the unused cores. */
    private final int[] cores = new int[CoreAddress.CORES];

    private final List<Integer> movable = new ArrayList<>();

    CoreSearch(Placer request, CamGraph graph, List<Block> blocks) {
        this.request = request;
        this.graph = graph;
        this.blocks = blocks;
        traffic = new Traffic(request, graph, blocks);
        // Core 0 comes last on each chip: it has a tag less, and its tags are the usual ones for inputs.
        List<CoreAddress> unused = new ArrayList<>(CoreAddress.all());
        unused.sort(Comparator.comparingInt(CoreAddress::chip).thenComparing(core -> core.core() == 0));
        blocks.forEach(block -> unused.remove(block.pinnedCore()));
        for (int position : fedFirst()) {
            CoreAddress pinned = position < blocks.size() ? blocks.get(position).pinnedCore() : null;
            cores[position] = (pinned == null ? unused.remove(0) : pinned).index();
            if (pinned == null) {
                movable.add(position);
            }
        }
    }

    private List<Integer> fedFirst() {
        return IntStream.range(0, CoreAddress.CORES)
                .boxed()
                .sorted(Comparator.comparing(
                        i -> i >= blocks.size() || !blocks.get(i).isFed(graph)))
                .toList();
    }

    /** The address of every node. */
    List<NeuronAddress> addresses() {
        traffic.requireFeasible();
        RandomStream random = Seeds.random(0, "core search");
        List<String> problems = List.of();
        long leastBreaches = Long.MAX_VALUE;
        for (int start = 0; start < STARTS; start++) {
            long breaches = descend();
            List<String> found = new ArrayList<>();
            if (breaches > 0) {
                traffic.breaches(cores, found);
            } else {
                TagDealer dealer = new TagDealer(request, graph, traffic.targetCores(cores));
                found.addAll(dealer.deal(blocks, cores));
                if (found.isEmpty()) {
                    return dealer.addresses();
                }
            }
            if (breaches < leastBreaches) {
                leastBreaches = breaches;
                problems = found;
            }
            for (int i = movable.size() - 1; i > 0; i--) {
                swap(movable.get(i), movable.get(random.nextInt(i + 1)));
            }
        }
        throw Placer.doesNotFit(problems);
    }

    private long descend() {
        long breaches = traffic.breaches(cores, null);
        long before = Long.MAX_VALUE;
        while (breaches > 0 && breaches < before) {
            before = breaches;
            for (int a : movable) {
                for (int b : movable) {
                    if (a < b && a < blocks.size() && breaches > 0) {
                        breaches = swapIfBetter(a, b, breaches);
                    }
                }
            }
        }
        return breaches;
    }

    private long swapIfBetter(int a, int b, long breaches) {
        swap(a, b);
        long swapped = traffic.breaches(cores, null);
        if (swapped >= breaches) {
            swap(a, b);
        }
        return Math.min(swapped, breaches);
    }

    private void swap(int a, int b) {
        int core = cores[a];
        cores[a] = cores[b];
        cores[b] = core;
    }
}
