package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.device.spikey.SpikeyStdp;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import java.util.stream.IntStream;

/** What a chip without noise must do exactly. */
final class ClosedForms {
    static final double STDP_TAU_MILLIS = 2.25;
    static final double STDP_THRESHOLD = 2;

    private static final double PAIR_SECONDS = 0.1;
    private static final int MOST_PAIRS = 200;

    /** How many causal pairs at a lag moved a weight; NaN if none did. */
    record Pairing(double lagMillis, double pairs) {
        double expected() {
            return pairsExpected(lagMillis);
        }
    }

    private ClosedForms() {}

    static double pairsExpected(double lagMillis) {
        return Math.floor(STDP_THRESHOLD * StrictMath.exp(lagMillis / STDP_TAU_MILLIS)) + 1;
    }

    /** The largest relative error of the rate under constant drive, over several leaks. */
    static double rateError() {
        double[] leaks = {5, 10, 15, 20};
        Network.Builder net = Network.builder(0);
        Population neurons =
                net.population("neurons", leaks.length, ChipSubstrate.neuron().with(Lif.LEAK_NS, leaks));
        double[][] intervals =
                SpikeStatistics.intervalsSeconds(flawless(net).run(1).spikes(neurons), leaks.length);
        return IntStream.range(0, leaks.length)
                .mapToDouble(i -> {
                    double period =
                            1e-3 + 1e-3 * Spikey.CAPACITANCE_PF / leaks[i] * StrictMath.log((80.0 - 52) / (62 - 52));
                    return Math.abs(period / Statistics.mean(intervals[i]) - 1);
                })
                .max()
                .orElseThrow();
    }

    /** Pairs a silent plastic synapse with spikes that strong synapses force, a given time later. */
    static Pairing pair(long triggerAfterMicros) {
        Network.Builder net = Network.builder(0);
        Population sender = net.input("sender", 1);
        Population trigger = net.input("trigger", 1);
        Population neuron = net.population(
                "neuron", 1, Spikey.neuron().with(Lif.EXCITATORY_TAU_S, 2e-3).with(Lif.REFRACTORY_S, 0.02));
        SpikeyStdp rule = SpikeyStdp.ofStepNanosiemens(0.1)
                .withTauSeconds(STDP_TAU_MILLIS / 1e3)
                .withThreshold(STDP_THRESHOLD);
        Projection plastic = net.add(
                Wiring.delayed(net.projection(sender, neuron, Receptor.EXCITATORY, ConnectionRule.oneToOne(), 0))
                        .with(rule));
        Wiring.excite(net, trigger, neuron, ConnectionRule.oneToOne(), 40);
        SpikeyTwin chip = flawless(net);
        double firstLagMillis = Double.NaN;
        for (int pairs = 1; pairs <= MOST_PAIRS; pairs++) {
            long start = chip.timeMicros();
            chip.inject(sender, Spikes.of(0, start));
            chip.inject(trigger, Spikes.of(0, start + triggerAfterMicros));
            Spikes fired = chip.run(PAIR_SECONDS).spikes(neuron);
            if (pairs == 1 && !fired.isEmpty()) {
                firstLagMillis = fired.timeMicros(0) / 1e3 - 1e3 * Spikey.DELAY_SECONDS;
            }
            if (chip.levels(plastic)[0] > 0) {
                return new Pairing(firstLagMillis, pairs);
            }
        }
        return new Pairing(firstLagMillis, Double.NaN);
    }

    private static SpikeyTwin flawless(Network.Builder net) {
        return SpikeyTwin.builder()
                .noise(SpikeyNoise.none())
                .build(SpikeyMapper.oneBlock().map(net.build()));
    }
}
