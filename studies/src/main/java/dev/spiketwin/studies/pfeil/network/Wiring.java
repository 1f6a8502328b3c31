package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import java.util.stream.IntStream;

/** Projections with the chip's delay, so that the ideal simulator runs the same network. */
final class Wiring {
    /** Says whether a source may connect to a target. */
    @FunctionalInterface
    interface Allowed {
        boolean test(int source, int target);
    }

    private Wiring() {}

    static Projection excite(Network.Builder net, Population from, Population to, ConnectionRule rule, double weight) {
        return net.add(delayed(net.projection(from, to, Receptor.EXCITATORY, rule, weight)));
    }

    static Projection inhibit(Network.Builder net, Population from, Population to, ConnectionRule rule, double weight) {
        return net.add(delayed(net.projection(from, to, Receptor.INHIBITORY, rule, weight)));
    }

    static Projection delayed(Projection projection) {
        return projection.withDelaySeconds(Spikey.DELAY_SECONDS);
    }

    static ConnectionRule all(Allowed allowed) {
        return share(1, allowed);
    }

    /** Each target takes the same share of the sources that it is allowed, rounded to a whole number. */
    static ConnectionRule share(double share, Allowed allowed) {
        return (sources, targets, random, pairs) -> IntStream.range(0, targets).forEach(target -> {
            int[] candidates = IntStream.range(0, sources)
                    .filter(source -> allowed.test(source, target))
                    .toArray();
            ConnectionRule.fanIn((int) Math.round(share * candidates.length))
                    .choose(candidates.length, 1, random, (pick, only) -> pairs.add(candidates[pick], target));
        });
    }

    /** Takes a mechanism away, for a control. */
    static void cut(NetworkRunner runner, Projection... projections) {
        for (Projection projection : projections) {
            runner.setWeights(projection, new double[projection.synapses().size()]);
        }
    }
}
