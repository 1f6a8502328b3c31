package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts what each neuron's CAM must hold. */
final class CamLoad {
    private CamLoad() {}

    /** The entries that one synapse takes. */
    @FunctionalInterface
    interface Entries {
        int of(Projection projection, double weight);
    }

    /** Refuses a network in which any neuron needs more entries than it has. */
    static void require(Network network, String counted, Entries entries) {
        List<String> problems = new ArrayList<>();
        for (Population population : network.populations()) {
            long[] load = new long[population.size()];
            for (Projection projection : into(network, List.of(population))) {
                projection
                        .synapses()
                        .forEach((source, target, weight) -> load[target] += entries.of(projection, weight));
            }
            long over = Arrays.stream(load)
                    .filter(count -> count > Connection.CAMS_PER_NEURON)
                    .count();
            if (over > 0) {
                int worst = IntStream.range(0, load.length).reduce(0, (a, b) -> load[b] > load[a] ? b : a);
                problems.add("CAM overflow in " + over + " of the " + load.length + " neurons of '" + population
                        + "': neuron " + worst + " has " + load[worst] + " " + counted + ", and a neuron holds "
                        + Connection.CAMS_PER_NEURON);
            }
        }
        if (!problems.isEmpty()) {
            throw Placer.doesNotFit(problems);
        }
    }

    static List<Projection> into(Network network, List<Population> targets) {
        return network.projections().stream()
                .filter(projection -> targets.contains(projection.target()))
                .toList();
    }
}
