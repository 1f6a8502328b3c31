package dev.spiketwin.learn.plasticity;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StdpTest {
    private static final LookUpTable TABLE = LookUpTable.of(Stdp.guetig(), 4, 36);
    private static final DiscreteStdp FOUR_BITS = DiscreteStdp.of(TABLE, 15);

    @Test
    void continuous_onePairEachWay_followsTheEquation() {
        Bench bench = new Bench(Stdp.guetig().continuous(15), 6);
        double raised = 0.4 + 0.005 * Math.pow(0.6, 0.4) * Math.exp(-7 / 20.0);
        double lowered = raised - 0.005 * 1.05 * Math.pow(raised, 0.4) * Math.exp(-12 / 20.0);

        assertThat(bench.pairs(1, 7).weight()).isCloseTo(15 * raised, within(1e-5));
        assertThat(bench.pairs(1, -12).weight()).isCloseTo(15 * lowered, within(1e-5));
    }

    @Test
    void discrete_updatesOnceTheThresholdIsCrossed() {
        // 36 exp(-10 / 20) / exp(-5 / 20) is 28.04.
        Bench bench = new Bench(FOUR_BITS, 6.3);

        assertThat(bench.pairs(28, 5).weight()).isEqualTo(6);
        assertThat(bench.pairs(1, 5).weight()).isEqualTo(7);
        assertThat(bench.pairs(28, -5).weight()).isEqualTo(7);
        assertThat(bench.pairs(1, -5).weight()).isEqualTo(6);
    }

    @Test
    void discrete_commonReset_forgetsTheOtherSum() {
        Bench separate = new Bench(FOUR_BITS, 6);
        Bench common = new Bench(FOUR_BITS.withCommonReset(), 6);

        assertThat(separate.pairs(20, -5).pairs(29, 5).pairs(9, -5).weight()).isEqualTo(6);
        assertThat(common.pairs(20, -5).pairs(29, 5).pairs(9, -5).weight()).isEqualTo(7);
    }

    @Test
    void discrete_slowController_waitsAndCancelsTwoCrossings() {
        DiscreteStdp slow = FOUR_BITS.withControllerHz(1 / 40.0);

        assertThat(new Bench(slow, 6).pairs(79, 5).weight()).isEqualTo(6);
        assertThat(new Bench(slow, 6).pairs(80, 5).weight()).isEqualTo(7);
        assertThat(new Bench(slow, 6).pairs(50, 5).pairs(30, -5).weight()).isEqualTo(6);
    }

    @Test
    void discrete_severalThresholds_applyTheLargerSumFirst() {
        LookUpTable few = LookUpTable.of(Stdp.guetig(), 8, 5);
        LookUpTable many = LookUpTable.of(Stdp.guetig(), 8, 40);
        DiscreteStdp rule = DiscreteStdp.of(List.of(many, few), 255).withControllerHz(1 / 20.0);

        assertThat(new Bench(rule, 200).pairs(33, -5).pairs(7, 5).weight())
                .isEqualTo(few.causal()[many.acausal()[200]]);
    }

    @Test
    void discrete_thresholdVariation_hasTheGivenSpread() {
        float[] weights = new float[2000];
        LearningRule.Learner learner = FOUR_BITS
                .withThresholdVariation(0.12, 0.16, 5)
                .start(Synapses.of(2000, 1, ConnectionRule.allToAll(), 0, 0), weights);
        double[] factors = new double[weights.length];
        long timeMicros = 0;
        for (int synapse = 0; synapse < weights.length; synapse++) {
            while (weights[synapse] == 0) {
                learner.causalPair(synapse, 40_000);
                timeMicros += 100;
                learner.stepEnded(timeMicros);
                factors[synapse] += Math.exp(-2) / TABLE.threshold();
            }
        }
        double variance =
                Arrays.stream(factors).map(f -> (f - 1) * (f - 1)).average().orElseThrow();

        assertThat(Math.sqrt(variance)).isCloseTo(Math.hypot(0.12, 0.16), within(0.01));
    }

    @Test
    void discrete_restoredState_keepsItsSums() {
        Bench first = new Bench(FOUR_BITS, 6).pairs(28, 5);
        Bench second = new Bench(FOUR_BITS, 6);
        second.simulation.restoreState(first.simulation.saveState());

        assertThat(second.pairs(1, 5).weight()).isEqualTo(7);
    }

    @Test
    void start_weightAboveTheMaximum_isRefused() {
        assertRefused(() -> new Bench(FOUR_BITS, 16), "initial weight");
    }

    /** One plastic synapse, too weak to matter, onto a neuron that fires one step after each trigger. */
    private static final class Bench {
        final Population pre;
        final Population trigger;
        final Projection plastic;
        final Simulation simulation;

        Bench(LearningRule rule, double weight) {
            Network.Builder net = Network.builder(1);
            pre = net.input("pre", 1);
            trigger = net.input("trigger", 1);
            Population post = net.population("post", 1, Lif.currentBased().with(Lif.EXCITATORY_TAU_S, 1e-4));
            net.connect(trigger, post, Receptor.EXCITATORY, ConnectionRule.allToAll(), 1e5);
            plastic = net.add(net.projection(pre, post, Receptor.EXCITATORY, ConnectionRule.allToAll(), weight)
                    .with(rule));
            simulation = new Simulation(net.build(), 1);
        }

        /** Two pairs a second. */
        Bench pairs(int count, int lagMillis) {
            for (int i = 0; i < count; i++) {
                long start = simulation.timeMicros();
                simulation.inject(pre, start + 100_000, 0);
                simulation.inject(trigger, start + 100_000 + 1000L * lagMillis - 100, 0);
                simulation.advanceTo(start + 500_000);
            }
            return this;
        }

        double weight() {
            return simulation.weights(plastic)[0];
        }
    }
}
