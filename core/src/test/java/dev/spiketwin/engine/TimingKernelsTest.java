package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Disynaptic;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.TimeDifference;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time-difference encoder and the neuron with E-I elements. */
class TimingKernelsTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void timeDifference_followsItsRecurrenceWhicheverProjectionIsFirst(boolean triggerFirst) {
        Network.Builder net = Network.builder(1);
        Population facilitator = net.input("facilitator", 1);
        Population trigger = net.input("trigger", 1);
        Population units = net.population("units", 13, TimeDifference.model());
        List<Runnable> wires = List.of(
                () -> net.connect(facilitator, units, TimeDifference.FACILITATOR, ConnectionRule.allToAll(), 1),
                () -> net.connect(trigger, units, TimeDifference.TRIGGER, ConnectionRule.allToAll(), 50));
        wires.get(triggerFirst ? 1 : 0).run();
        wires.get(triggerFirst ? 0 : 1).run();
        Simulation simulation = new Simulation(net.build(), 1, 1000);
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(units, spikes);
        Random random = new Random(1);
        List<Long> expected = new ArrayList<>();
        double gain = 0;
        double current = 0;
        double v = 0;
        for (long micros = 0; micros < 2_000_000; micros += 1000) {
            gain *= Math.exp(-1 / 8.0);
            current *= Math.exp(-1 / 2.0);
            if (random.nextInt(8) == 0) {
                simulation.inject(trigger, micros, 0);
                current += 50 * gain;
            }
            if (random.nextInt(20) == 0) {
                simulation.inject(facilitator, micros, 0);
                gain += 1;
            }
            v = expected.contains(micros) ? 0 : v + (current - v) * (1 - Math.exp(-1 / 20.0));
            if (v >= 1) {
                expected.add(micros + 1000);
                v = 0;
            }
        }

        simulation.advanceTo(2_001_000);

        assertThat(expected).hasSizeGreaterThan(50);
        assertThat(LongStream.of(spikes.build().timesMicrosOf(12)).boxed()).isEqualTo(expected);
    }

    @Test
    void disynaptic_givesEachSourceItsOwnTimeConstants() {
        NeuronModel model = Disynaptic.model(2)
                .with(Disynaptic.tauSeconds(Receptor.EXCITATORY, 1), 4e-3)
                .with(Disynaptic.tauSeconds(Receptor.INHIBITORY, 1), 2e-3);
        Network network = network(model, 100, 140);

        assertThat(currentAfter3Millis(network, 0)).isCloseTo(100 * Math.exp(-2) - 140 * Math.exp(-3), within(1e-3));
        assertThat(currentAfter3Millis(network, 1))
                .isCloseTo(100 * Math.exp(-0.75) - 140 * Math.exp(-1.5), within(1e-3));
        assertThat(currentAfter3Millis(network, 2)).isEqualTo(currentAfter3Millis(network, 0));
    }

    @Test
    void disynaptic_integratesOnlyThePositivePartOfTheCurrent() {
        Network network = network(Disynaptic.model(4), 105e3, 147e3);
        Simulation simulation = new Simulation(network, 1);
        simulation.inject(network.population("input"), 0, 0);

        simulation.advanceTo(1100);
        double beforeCrossing = simulation.membrane(network.population("cells"), 0);
        simulation.advanceTo(5100);

        assertThat(beforeCrossing).isCloseTo(0, within(1e-6));
        assertThat(simulation.membrane(network.population("cells"), 0))
                .isCloseTo(0.1125 * (105e3 * filtered(1.5) - 147e3 * filtered(1)), within(0.2));
    }

    // An exponential from the current's zero crossing to 5 ms, through the membrane's filter.
    private static double filtered(double tauMillis) {
        double crossing = Math.log(147 / 105.0) / (1 - 1 / 1.5);
        double rate = 1 / 6.65 - 1 / tauMillis;
        return Math.exp(-5 / 6.65) / 6.65 * (Math.exp(5 * rate) - Math.exp(crossing * rate)) / rate;
    }

    @ParameterizedTest
    @EnumSource(names = {"ADEX", "TIME_DIFFERENCE", "DISYNAPTIC"})
    void savedState_resumesExactlyAndResetStartsAfresh(NeuronModel.Kind kind) {
        Network network = switch (kind) {
            case ADEX -> network(AdEx.model().with(AdEx.NOISE_MV, 1), 600, 100);
            case TIME_DIFFERENCE -> network(TimeDifference.model(), 1, 1);
            default -> network(Disynaptic.model(3), 200e3, 220e3);
        };
        Simulation first = fed(new Simulation(network, 1), network);
        Spikes whole = spikesUntil(first, network, 100_000);
        first.reset(1);
        fed(first, network).advanceTo(49_100);
        Simulation second = new Simulation(network, 2);

        second.restoreState(first.saveState());

        assertThat(spikesUntil(second, network, 100_000))
                .isEqualTo(whole.between(49_100, 100_000))
                .isNotEqualTo(Spikes.NONE);
    }

    private static Simulation fed(Simulation simulation, Network network) {
        for (int millis = 0; millis < 100; millis++) {
            simulation.inject(network.population("input"), 1000L * millis, millis % 4);
        }
        return simulation;
    }

    private static Spikes spikesUntil(Simulation simulation, Network network, long micros) {
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(network.population("cells"), spikes);
        simulation.advanceTo(micros);
        return spikes.build();
    }

    private static double currentAfter3Millis(Network network, int source) {
        Simulation simulation = new Simulation(network, 1);
        simulation.inject(network.population("input"), 0, source);
        simulation.advanceTo(3100);
        Population cells = network.population("cells");
        return simulation.synapse(cells, 4, Receptor.EXCITATORY) - simulation.synapse(cells, 4, Receptor.INHIBITORY);
    }

    private static Network network(NeuronModel model, double firstWeight, double secondWeight) {
        Network.Builder net = Network.builder(1);
        Population input = net.input("input", 4);
        Population cells = net.population("cells", 5, model);
        net.connect(input, cells, model.receptors().get(0), ConnectionRule.allToAll(), firstWeight);
        net.connect(input, cells, model.receptors().get(1), ConnectionRule.allToAll(), secondWeight);
        return net.build();
    }
}
