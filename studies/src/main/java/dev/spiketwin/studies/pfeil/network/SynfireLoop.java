package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;

/** A synfire chain with feed-forward inhibition whose last group feeds its first. */
final class SynfireLoop {
    static final int GROUPS = 12;
    static final int GROUP_SIZE = 8;

    // Ours.
    static final double LEAK_NS = 40;
    static final double EXCITATORY_TAU_S = 2e-3;
    static final double INHIBITORY_TAU_S = 2e-3;
    static final double INHIBITORY_REVERSAL_MV = -100;
    static final double TO_REGULAR_NS = 11;
    static final double TO_FAST_NS = 15;
    static final double INHIBITION_NS = 45;

    private static final double STIMULUS_SECONDS = 0.01;
    private static final double PIECE_SECONDS = 1;

    /** A silence this long in the first group separates two passes. */
    private static final long GAP_MICROS = 5000;

    final Network network;
    final Population regular;
    final Population fast;
    final Projection inhibition;
    private final Population stimulus;

    /**
     * How a packet circulated.
     *
     * @param lastedSeconds when the packet last passed the first group
     */
    record Circulation(
            double periodMillis,
            double spikesPerPass,
            double lastedSeconds,
            double watchedSeconds,
            Activity lastPiece) {}

    SynfireLoop() {
        NeuronModel neuron = Spikey.neuron()
                .with(Lif.LEAK_NS, LEAK_NS)
                .with(Lif.INHIBITORY_REVERSAL_MV, INHIBITORY_REVERSAL_MV)
                .with(Lif.EXCITATORY_TAU_S, EXCITATORY_TAU_S)
                .with(Lif.INHIBITORY_TAU_S, INHIBITORY_TAU_S);
        Network.Builder net = Network.builder(0);
        stimulus = net.input("stimulus", GROUP_SIZE);
        regular = net.population("regular spiking", GROUPS * GROUP_SIZE, neuron);
        fast = net.population("fast spiking", GROUPS * GROUP_SIZE, neuron);
        ConnectionRule first = ConnectionRule.allToAll().toTargets(0, GROUP_SIZE);
        ConnectionRule next = Wiring.all((from, to) -> (from / GROUP_SIZE + 1) % GROUPS == to / GROUP_SIZE);
        Wiring.excite(net, stimulus, regular, first, TO_REGULAR_NS);
        Wiring.excite(net, stimulus, fast, first, TO_FAST_NS);
        Wiring.excite(net, regular, regular, next, TO_REGULAR_NS);
        Wiring.excite(net, regular, fast, next, TO_FAST_NS);
        inhibition = Wiring.inhibit(
                net, fast, regular, Wiring.all((from, to) -> from / GROUP_SIZE == to / GROUP_SIZE), INHIBITION_NS);
        network = net.build();
    }

    /** Stimulates once and watches for a duration. The last piece has the membrane of a cell of the fourth group. */
    Circulation circulate(NetworkRunner runner, double seconds, long seed) {
        runner.reset(seed);
        runner.inject(stimulus, SpikeSources.packet(GROUP_SIZE, 1, STIMULUS_SECONDS, 0, seed));
        Passes passes = new Passes();
        for (double left = seconds; left > PIECE_SECONDS; left -= PIECE_SECONDS) {
            passes.add(runner.run(PIECE_SECONDS).spikes(regular));
        }
        runner.recordMembrane(regular, 3 * GROUP_SIZE);
        Activity last = runner.run(Math.min(seconds, PIECE_SECONDS));
        passes.add(last.spikes(regular));
        return new Circulation(
                (passes.lastStartMicros - passes.firstStartMicros) / 1e3 / (passes.count - 1),
                (double) passes.spikes / regular.size() / passes.count,
                passes.lastStartMicros / 1e6,
                seconds,
                last);
    }

    /** Counts the volleys of the first group. A volley begins when half of it has fired, so a stray spike is none. */
    private static final class Passes {
        long count;
        long spikes;
        long firstStartMicros;
        long lastStartMicros;
        private long lastInFirstGroupMicros;
        private int inVolley;

        void add(Spikes piece) {
            spikes += piece.size();
            piece.forEach((timeMicros, neuron) -> {
                if (neuron < GROUP_SIZE) {
                    inVolley = timeMicros - lastInFirstGroupMicros > GAP_MICROS ? 1 : inVolley + 1;
                    lastInFirstGroupMicros = timeMicros;
                    if (inVolley == GROUP_SIZE / 2) {
                        firstStartMicros = count++ == 0 ? timeMicros : firstStartMicros;
                        lastStartMicros = timeMicros;
                    }
                }
            });
        }
    }
}
