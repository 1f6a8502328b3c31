package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A chain of three large groups, which sharpens a pulse packet or lets it die. */
final class SynfireFilter {
    static final int GROUPS = 3;
    static final int REGULAR = 45;
    static final int FAST = 18;
    static final int MOST_SPIKES = 10;
    static final int WIDEST_MILLIS = 10;

    // Ours.
    static final double FAN_IN = 0.6;
    static final double LEAK_NS = 40;
    static final double EXCITATORY_TAU_S = 1.5e-3;
    static final double INHIBITORY_TAU_S = 10e-3;
    static final double TO_REGULAR_NS = 3;
    static final double TO_FAST_NS = 4;
    static final double INHIBITION_NS = 40;

    private static final double CENTRE_SECONDS = 0.05;

    final Network network;
    final Projection inhibition;
    private final Population stimulus;
    private final Population regular;

    /** A pulse packet: its spikes for each neuron, and their standard deviation. */
    record Packet(double spikes, double sigmaMillis) {
        boolean isSharpVolley() {
            return spikes > 0.8 && spikes <= 1.2 && sigmaMillis <= 0.6;
        }

        boolean isDead() {
            return spikes < 0.2;
        }

        static Packet of(Spikes fired) {
            double[] millis = Values.of(fired.size(), i -> fired.timeMicros(i) / 1e3);
            return new Packet(
                    (double) fired.size() / REGULAR,
                    fired.isEmpty() ? 0 : Math.sqrt(StatUtils.populationVariance(millis)));
        }
    }

    /** A stimulus as it was asked for, followed by the packet in each group. */
    record Course(List<Packet> packets) {
        Packet first() {
            return packets.get(0);
        }

        Packet last() {
            return packets.get(GROUPS);
        }

        boolean survived() {
            return last().spikes() >= 0.5;
        }
    }

    SynfireFilter(long seed) {
        NeuronModel neuron = Spikey.neuron()
                .with(Lif.LEAK_NS, LEAK_NS)
                .with(Lif.EXCITATORY_TAU_S, EXCITATORY_TAU_S)
                .with(Lif.INHIBITORY_TAU_S, INHIBITORY_TAU_S);
        Network.Builder net = Network.builder(seed);
        stimulus = net.input("stimulus", REGULAR);
        regular = net.population("regular spiking", GROUPS * REGULAR, neuron);
        Population fast = net.population("fast spiking", GROUPS * FAST, neuron);
        Wiring.excite(net, stimulus, regular, Wiring.share(FAN_IN, (from, to) -> to < REGULAR), TO_REGULAR_NS);
        Wiring.excite(net, stimulus, fast, Wiring.share(FAN_IN, (from, to) -> to < FAST), TO_FAST_NS);
        Wiring.excite(
                net,
                regular,
                regular,
                Wiring.share(FAN_IN, (from, to) -> from / REGULAR + 1 == to / REGULAR),
                TO_REGULAR_NS);
        Wiring.excite(
                net, regular, fast, Wiring.share(FAN_IN, (from, to) -> from / REGULAR + 1 == to / FAST), TO_FAST_NS);
        inhibition = Wiring.inhibit(
                net, fast, regular, Wiring.share(FAN_IN, (from, to) -> from / FAST == to / REGULAR), INHIBITION_NS);
        network = net.build();
    }

    /** Every stimulus of 1 to 10 spikes a source and 0 to 10 ms, a number of times. */
    List<Course> sweep(NetworkRunner runner, int repeats, long seed) {
        List<Course> courses = new ArrayList<>();
        for (int spikes = 1; spikes <= MOST_SPIKES; spikes++) {
            for (int sigma = 0; sigma <= WIDEST_MILLIS; sigma++) {
                for (int repeat = 0; repeat < repeats; repeat++) {
                    courses.add(follow(runner, spikes, sigma, Seeds.derive(seed, courses.size())));
                }
            }
        }
        return courses;
    }

    private Course follow(NetworkRunner runner, int spikes, int sigmaMillis, long seed) {
        Spikes packet = SpikeSources.packet(REGULAR, spikes, CENTRE_SECONDS, sigmaMillis / 1e3, seed);
        Spikes fired = runner.trial(stimulus, packet, 2 * CENTRE_SECONDS, seed).spikes(regular);
        List<Packet> packets = new ArrayList<>(List.of(new Packet(spikes, sigmaMillis)));
        IntStream.range(0, GROUPS)
                .forEach(group -> packets.add(Packet.of(fired.filter(neuron -> neuron / REGULAR == group))));
        return new Course(packets);
    }
}
