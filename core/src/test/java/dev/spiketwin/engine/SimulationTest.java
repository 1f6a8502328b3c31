package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.spike.Spikes;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final long END_MICROS = 400_000;
    private static final Network MIXED = mixed();

    /** Every kind of state at once: three neuron models, noise, delays, and both kinds of plasticity. */
    private static Network mixed() {
        LearningRule growth = (synapses, weights) -> new LearningRule.Learner() {
            private final double[] pairs = {0};

            @Override
            public void causalPair(int synapse, long lagMicros) {
                weights[synapse] += ++pairs[0] % 3 == 0 ? 0.25f : 0;
            }

            @Override
            public void acausalPair(int synapse, long lagMicros) {
                weights[synapse] *= 0.99f;
            }

            @Override
            public List<double[]> state() {
                return List.of(pairs);
            }
        };
        Network.Builder net = Network.builder(3);
        ConnectionRule rule = ConnectionRule.probability(0.2);
        Population input = net.input("input", 20);
        Population first = net.population("first", 70, Lif.conductanceBased().with(Lif.NOISE_MV, 2));
        Population second = net.population("second", 50, Lif.currentBased().with(Lif.REFRACTORY_S, 0.03));
        Population third = net.population(
                "third", 90, Dpi.model().with(Dpi.LEAK_NOISE, 0.1).with(Dpi.ADAPTATION_WEIGHT_PA, 2));
        net.add(net.projection(input, first, Receptor.EXCITATORY, rule, 4).with(growth));
        net.add(net.projection(first, second, Receptor.EXCITATORY, rule, 90)
                .withDelaySeconds(7e-3)
                .with(ShortTermPlasticity.depressing(0.3, 0.1)));
        net.connect(second, third, Receptor.SLOW_EXCITATORY, rule, 80);
        net.connect(third, third, Receptor.SLOW_INHIBITORY, rule, 1);
        return net.build();
    }

    private static Simulation fed(long noiseSeed) {
        Simulation simulation = new Simulation(MIXED, noiseSeed);
        feed(simulation);
        return simulation;
    }

    private static void feed(Simulation simulation) {
        RandomStream random = Seeds.random(1, "input");
        for (int i = 0; i < 400; i++) {
            simulation.inject(MIXED.population("input"), random.nextLong(END_MICROS), random.nextInt(20));
        }
    }

    private static Spikes output(Simulation simulation, long... stopsMicros) {
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(MIXED.population("third"), spikes);
        Arrays.stream(stopsMicros).forEach(simulation::advanceTo);
        return spikes.build();
    }

    @Test
    void spikes_dependOnTheSeedButNotOnChunking() {
        Spikes whole = output(fed(1), END_MICROS);
        assertThat(whole.size()).isGreaterThan(200);
        assertThat(output(fed(1), 1, 150, 150, 77_777, 399_999, END_MICROS)).isEqualTo(whole);
        assertThat(output(fed(2), END_MICROS)).isNotEqualTo(whole);
    }

    @Test
    void restoredState_continuesExactly() {
        Simulation original = fed(1);
        original.advanceTo(123_400);
        Simulation resumed = new Simulation(MIXED, 99);
        resumed.restoreState(original.saveState());
        assertThat(output(resumed, END_MICROS))
                .isEqualTo(output(original, END_MICROS))
                .isNotEqualTo(Spikes.NONE);
        Projection plastic = MIXED.projections().get(0);
        assertThat(resumed.weights(plastic)).isEqualTo(original.weights(plastic));
    }

    @Test
    void restoreState_refusesDamageAndOtherNetworks() {
        byte[] saved = fed(1).saveState();
        Simulation simulation = new Simulation(MIXED, 1);
        assertThatThrownBy(() -> simulation.restoreState(Arrays.copyOf(saved, 100)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> simulation.restoreState(new byte[3])).hasMessageContaining("not a saved");
        assertThatThrownBy(() -> new Simulation(MIXED, 1, 50).restoreState(saved))
                .hasMessageContaining("another shape");
    }

    @Test
    void reset_keepsLearntWeightsAndOtherwiseStartsAnew() {
        Projection plastic = MIXED.projections().get(0);
        Simulation simulation = fed(1);
        double[] initial = simulation.weights(plastic);
        Spikes first = output(simulation, END_MICROS);
        simulation.reset(1);
        assertThat(simulation.weights(plastic)).isNotEqualTo(initial);
        simulation.setWeights(plastic, initial);
        feed(simulation);
        assertThat(output(simulation, END_MICROS)).isEqualTo(first);
    }

    @Test
    void steps_allocateNothing() {
        Simulation simulation = fed(1);
        simulation.advanceTo(END_MICROS);
        simulation.reset(1);
        simulation.setWeights(
                MIXED.projections().get(0), fed(1).weights(MIXED.projections().get(0)));
        feed(simulation);
        // The first step sorts the input, which came in no order.
        simulation.advanceTo(100);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        simulation.advanceTo(END_MICROS);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes in 4,000 steps")
                .isLessThan(4000);
    }

    @Test
    void inject_refusesThePastAndUnknownChannels() {
        Simulation simulation = new Simulation(MIXED, 1);
        simulation.advanceTo(1000);
        Population input = MIXED.population("input");
        assertThatThrownBy(() -> simulation.inject(input, 999, 0)).hasMessageContaining("lies in the past");
        assertThatThrownBy(() -> simulation.inject(input, 1000, 20)).hasMessageContaining("channel is 20");
    }

    /** One input onto one neuron, which a second input can force to fire. */
    private static final class Pair {
        final Population input;
        final Population trigger;
        final Population cell;
        final Simulation simulation;

        Pair(UnaryOperator<Projection> refine) {
            Network.Builder net = Network.builder(0);
            input = net.input("input", 1);
            trigger = net.input("trigger", 1);
            cell = net.population(
                    "cell",
                    1,
                    Lif.currentBased().with(Lif.INHIBITORY_TAU_S, 1e9).with(Lif.EXCITATORY_TAU_S, 1e-4));
            net.add(refine.apply(net.projection(input, cell, Receptor.INHIBITORY, ConnectionRule.allToAll(), 1)));
            net.connect(trigger, cell, Receptor.EXCITATORY, ConnectionRule.allToAll(), 1e6);
            simulation = new Simulation(net.build(), 0);
        }

        double receivedBy(long timeMicros) {
            simulation.advanceTo(timeMicros);
            return simulation.synapse(cell, 0, Receptor.INHIBITORY);
        }
    }

    @Test
    void delay_holdsASpikeBackByWholeSteps() {
        Pair pair = new Pair(projection -> projection.withDelaySeconds(0.8e-3));
        pair.simulation.inject(pair.input, 1050, 0);
        assertThat(pair.receivedBy(1800)).isCloseTo(0, within(1e-9));
        assertThat(pair.receivedBy(1900)).isCloseTo(1, within(1e-6));
    }

    @Test
    void shortTermPlasticity_scalesTheSecondSpikeByTheClosedForm() {
        double used = 0.4 * Math.exp(-0.5);
        for (boolean depressing : new boolean[] {true, false}) {
            Pair pair = new Pair(projection -> projection.with(new ShortTermPlasticity(depressing, 0.4, 0.1)));
            pair.simulation.inject(pair.input, Spikes.of(0, 0, 50_000));
            assertThat(pair.receivedBy(60_000)).isCloseTo(depressing ? 2 - used : 2 + used, within(1e-5));
        }
    }

    @Test
    void learningRule_seesOnlyNeighbouringSpikesOfDifferentKinds() {
        List<String> pairs = new ArrayList<>();
        Pair pair = new Pair(projection -> projection.with((synapses, weights) -> new LearningRule.Learner() {
            @Override
            public void causalPair(int synapse, long lagMicros) {
                pairs.add("+" + lagMicros);
            }

            @Override
            public void acausalPair(int synapse, long lagMicros) {
                pairs.add("-" + lagMicros);
            }
        }));
        pair.simulation.inject(pair.input, Spikes.of(0, 1000, 4000, 27_000, 30_000, 40_000));
        // The neuron fires one step after its trigger: at 10, 20 and 40 ms.
        pair.simulation.inject(pair.trigger, Spikes.of(0, 9900, 19_900, 39_900));
        pair.simulation.advanceTo(50_000);
        assertThat(pairs).containsExactly("+6000", "-7000", "+10000", "-0");
    }
}
