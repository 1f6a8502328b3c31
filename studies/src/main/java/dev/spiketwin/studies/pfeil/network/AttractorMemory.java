package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Four hypercolumns of three minicolumns; a pattern is one minicolumn of each hypercolumn. Minicolumns are numbered
 * pattern by pattern, so that a pattern's pyramidal cells lie together.
 */
final class AttractorMemory {
    static final int PATTERNS = 3;
    static final int HYPERCOLUMNS = 4;
    static final int PYRAMIDAL_PER_MINICOLUMN = 12;
    static final int PYRAMIDAL_PER_PATTERN = HYPERCOLUMNS * PYRAMIDAL_PER_MINICOLUMN;

    // Ours.
    static final double REST_MV = -80;
    static final double RESET_MV = -62;
    static final double REFRACTORY_S = 5e-3;
    static final double EXCITATORY_TAU_S = 12e-3;
    static final double INHIBITORY_TAU_S = 8e-3;
    static final double BACKGROUND_HZ = 36;
    static final double BACKGROUND_NS = 3;
    static final double CUE_HZ = 100;
    static final double CUE_NS = 11;
    static final double PYRAMIDAL_NS = 3.2;
    static final double TO_RSNP_NS = 4.8;
    static final double TO_BASKET_NS = 8;
    static final double RSNP_NS = 30;
    static final double BASKET_NS = 12;
    static final double RECOVERY_S = 0.45;
    static final double UTILISATION = 1.0 / 9;

    private static final int RSNP_PER_MINICOLUMN = 2;
    private static final int BASKET_PER_HYPERCOLUMN = 6;
    private static final int CUES_PER_MINICOLUMN = 3;
    private static final int BACKGROUND_SOURCES = 52;
    private static final int BACKGROUND_FAN_IN = 10;

    final Network network;
    final Population pyramidal;

    /** Those between hypercolumns. */
    final Projection longRangeExcitation;

    final Projection toRsnp;
    private final Population background;
    private final Population cue;

    AttractorMemory(long seed, boolean depressing) {
        NeuronModel neuron = Spikey.neuron()
                .with(Lif.REST_MV, REST_MV)
                .with(Lif.RESET_MV, RESET_MV)
                .with(Lif.REFRACTORY_S, REFRACTORY_S)
                .with(Lif.EXCITATORY_TAU_S, EXCITATORY_TAU_S)
                .with(Lif.INHIBITORY_TAU_S, INHIBITORY_TAU_S);
        Network.Builder net = Network.builder(seed);
        background = net.input("background", BACKGROUND_SOURCES);
        cue = net.input("layer 4", HYPERCOLUMNS * CUES_PER_MINICOLUMN);
        pyramidal = net.population("pyramidal", PATTERNS * PYRAMIDAL_PER_PATTERN, neuron);
        Population rsnp = net.population("RSNP", PATTERNS * HYPERCOLUMNS * RSNP_PER_MINICOLUMN, neuron);
        Population basket = net.population("basket", HYPERCOLUMNS * BASKET_PER_HYPERCOLUMN, neuron);
        Wiring.excite(net, background, pyramidal, ConnectionRule.fanIn(BACKGROUND_FAN_IN), BACKGROUND_NS);
        Wiring.excite(
                net, cue, pyramidal, Wiring.all((from, to) -> from / CUES_PER_MINICOLUMN == minicolumn(to)), CUE_NS);

        // One driver carries all of a pyramidal cell's output, so all of it depresses.
        Outputs outputs = (target, rule, weight) -> {
            Projection plain = Wiring.delayed(net.projection(pyramidal, target, Receptor.EXCITATORY, rule, weight));
            return net.add(depressing ? plain.with(ShortTermPlasticity.depressing(UTILISATION, RECOVERY_S)) : plain);
        };
        outputs.add(
                pyramidal,
                Wiring.share(0.25, (from, to) -> from != to && minicolumn(from) == minicolumn(to)),
                PYRAMIDAL_NS);
        longRangeExcitation = outputs.add(
                pyramidal,
                Wiring.share(0.3, (from, to) -> pattern(from) == pattern(to) && minicolumn(from) != minicolumn(to)),
                PYRAMIDAL_NS);
        toRsnp = outputs.add(rsnp, fromEachOtherPattern(), TO_RSNP_NS);
        outputs.add(basket, fromEachMinicolumnOfHypercolumn(), TO_BASKET_NS);
        Wiring.inhibit(
                net, rsnp, pyramidal, Wiring.all((from, to) -> from / RSNP_PER_MINICOLUMN == minicolumn(to)), RSNP_NS);
        Wiring.inhibit(
                net,
                basket,
                pyramidal,
                Wiring.all((from, to) -> from / BASKET_PER_HYPERCOLUMN == hypercolumn(to)),
                BASKET_NS);
        network = net.build();
    }

    private interface Outputs {
        Projection add(Population target, ConnectionRule rule, double weight);
    }

    // Equal fan-in from every pattern: in so small a network, chance would otherwise favour one of them.
    private static ConnectionRule fromEachOtherPattern() {
        return forEachPattern(0.17, (from, to) -> pattern(from) != to / (HYPERCOLUMNS * RSNP_PER_MINICOLUMN));
    }

    private static ConnectionRule fromEachMinicolumnOfHypercolumn() {
        return forEachPattern(0.7, (from, to) -> hypercolumn(from) == to / BASKET_PER_HYPERCOLUMN);
    }

    private static ConnectionRule forEachPattern(double share, Wiring.Allowed allowed) {
        return (sources, targets, random, pairs) -> IntStream.range(0, PATTERNS)
                .forEach(pattern -> Wiring.share(
                                share, (from, to) -> pattern(from) == pattern && allowed.test(from, to))
                        .choose(sources, targets, random, pairs));
    }

    static int minicolumn(int cell) {
        return cell / PYRAMIDAL_PER_MINICOLUMN;
    }

    static int hypercolumn(int cell) {
        return minicolumn(cell) % HYPERCOLUMNS;
    }

    static int pattern(int cell) {
        return cell / PYRAMIDAL_PER_PATTERN;
    }

    /** Runs with background alone, in pieces that each record the membrane of the next of some cells. */
    List<Activity> wander(NetworkRunner runner, double seconds, int[] recordedCells, long seed) {
        start(runner, seconds, seed);
        List<Activity> pieces = new ArrayList<>();
        for (int cell : recordedCells) {
            runner.recordMembrane(pyramidal, cell);
            pieces.add(runner.run(seconds / recordedCells.length));
        }
        return pieces;
    }

    /** The pyramidal spikes while the first few minicolumns of pattern 0 are cued. */
    Spikes cued(NetworkRunner runner, int minicolumns, double seconds, long seed) {
        start(runner, seconds, seed);
        runner.inject(
                cue,
                SpikeSources.poisson(minicolumns * CUES_PER_MINICOLUMN, CUE_HZ, seconds, Seeds.derive(seed, "cue")));
        return runner.run(seconds).spikes(pyramidal);
    }

    private void start(NetworkRunner runner, double seconds, long seed) {
        runner.reset(seed);
        runner.inject(background, SpikeSources.poisson(BACKGROUND_SOURCES, BACKGROUND_HZ, seconds, seed));
    }
}
