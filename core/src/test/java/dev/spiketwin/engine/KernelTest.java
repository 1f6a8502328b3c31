package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.internal.DpiPulse;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels against closed forms and against {@link ReferenceNeuron}. */
class KernelTest {
    /** Neurons that all hear one input channel for each receptor. */
    private static final class Rig {
        final Population cells;
        final Simulation simulation;
        final List<Population> inputs = new ArrayList<>();
        final Spikes.Builder spikes = Spikes.builder();

        Rig(NeuronModel model, int size, int stepMicros, double... weights) {
            Network.Builder net = Network.builder(0);
            cells = net.population("cells", size, model);
            for (int i = 0; i < weights.length; i++) {
                inputs.add(net.input("input " + i, 1));
                net.connect(inputs.get(i), cells, model.receptors().get(i), ConnectionRule.allToAll(), weights[i]);
            }
            simulation = new Simulation(net.build(), 1, stepMicros);
            simulation.record(cells, spikes);
        }

        double membraneAt(long timeMicros) {
            simulation.advanceTo(timeMicros);
            return simulation.membrane(cells, 0);
        }
    }

    private static double[] ramp(int size, double from, double to) {
        return IntStream.range(0, size)
                .mapToDouble(i -> from + (to - from) * i / size)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lif_firesAtTheClosedFormRate(boolean conductanceBased) {
        Rig rig = new Rig(
                (conductanceBased ? Lif.conductanceBased() : Lif.currentBased()).with(Lif.BIAS_PA, 150), 1, 100);
        rig.simulation.advanceTo(10_000_000);
        double periodSeconds = 2e-3 + 20e-3 * Math.log((-50.0 + 70) / (-50.0 + 55));
        assertThat((double) rig.simulation.spikeCount(rig.cells)).isCloseTo(10 / periodSeconds, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e-3, 20e-3})
    void currentLif_isExactEvenForLongStepsAndEqualTimeConstants(double tau) {
        Rig rig = new Rig(Lif.currentBased().with(Lif.EXCITATORY_TAU_S, tau), 1, 2000, 100);
        rig.simulation.inject(rig.inputs.get(0), 0, 0);
        double t = 10e-3;
        double shape = tau == 20e-3
                ? t / tau * Math.exp(-t / tau)
                : tau / (tau - 20e-3) * (Math.exp(-t / tau) - Math.exp(-t / 20e-3));
        assertThat(rig.membraneAt(12_000)).isCloseTo(-65 + 10 * shape, within(1e-4));
    }

    @Test
    void conductanceLif_staysBetweenItsReversalsUnderAHugeConductance() {
        Rig rig = new Rig(Lif.conductanceBased(), 1, 100, 0, 1e7);
        rig.simulation.inject(rig.inputs.get(1), 0, 0);
        assertThat(rig.membraneAt(1000)).isCloseTo(-80, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1000})
    void lifNoise_hasTheStatedSpreadAtAnyStep(int stepMicros) {
        Rig rig = new Rig(Lif.currentBased().with(Lif.NOISE_MV, 1.5), 3000, stepMicros);
        rig.simulation.advanceTo(100_000);
        SummaryStatistics potentials = new SummaryStatistics();
        IntStream.range(0, 3000).forEach(i -> potentials.addValue(rig.simulation.membrane(rig.cells, i)));
        assertThat(potentials.getMean()).isCloseTo(-65, within(0.15));
        assertThat(potentials.getStandardDeviation()).isCloseTo(1.5, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 5e3, 5e6})
    void dpi_settlesAtTheClosedFormEvenUnderAHugeLeak(double leak) {
        NeuronModel model =
                Dpi.model().with(Dpi.FEEDBACK_PA, 0).with(Dpi.LEAK_PA, leak).with(Dpi.DC_PA, 6 * leak);
        assertThat(new Rig(model, 1, 100).membraneAt(1_000_000)).isCloseTo(40 * (6 - 1), withinPercentage(0.01));
    }

    @Test
    void dpiSynapse_addsFarAboveItsGainAndDecaysExponentially() {
        Rig rig = new Rig(Dpi.model(), 1, 100, 80);
        rig.simulation.inject(rig.inputs.get(0), Spikes.of(0, 0, 0));
        rig.simulation.advanceTo(10_100);
        assertThat(rig.simulation.synapse(rig.cells, 0, Receptor.EXCITATORY))
                .isCloseTo(160 * Math.exp(-2), withinPercentage(0.01));
    }

    @Test
    void dpiPulse_multipliesFarBelowTheGain() {
        assertThat((double) DpiPulse.rise(1, 1e9f, 3e9f)).isCloseTo(Math.exp(3) - 1, withinPercentage(0.01));
    }

    @Test
    void dpiPulse_solvesItsEquationOverTwelveDecades() {
        RandomStream random = Seeds.random(1, "pulses");
        for (int i = 0; i < 20_000; i++) {
            float current = (float) Math.pow(10, random.nextDouble(-6, 6));
            float weight = (float) Math.pow(10, random.nextDouble(-6, 6));
            assertThat((double) DpiPulse.rise(current, 1, weight))
                    .as("current %s, weight %s", current, weight)
                    .isCloseTo(ReferenceNeuron.riseByBisection(current, 1, weight), withinPercentage(0.5));
        }
    }

    // The sizes are no multiples of a vector's lanes, and the last neuron lies in the scalar tail.
    @ParameterizedTest
    @ValueSource(ints = {1, 207})
    void currentLif_followsTheReference(int size) {
        NeuronModel model = Lif.currentBased().with(Lif.BIAS_PA, ramp(size, 90, 130));
        compare(model, size, Lif.THRESHOLD_MV, 0.01, 150, 60);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 207})
    void conductanceLif_followsTheReference(int size) {
        NeuronModel model =
                Lif.conductanceBased().with(Lif.LEAK_NS, ramp(size, 10, 20)).with(Lif.EXCITATORY_TAU_S, 5e-4);
        compare(model, size, Lif.THRESHOLD_MV, 0.01, 120, 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 207})
    void dpi_followsTheReference(int size) {
        NeuronModel model = Dpi.model()
                .with(Dpi.DC_PA, ramp(size, 30, 60))
                .with(Dpi.NMDA_GATE_PA, 100)
                .with(Dpi.SATURATION_PA, 1000)
                .with(Dpi.FEEDBACK_PA, 0.1)
                .with(Dpi.ADAPTATION_WEIGHT_PA, 1)
                .with(Dpi.ADAPTATION.tauSeconds, 0.05)
                .with(Dpi.synapse(Receptor.EXCITATORY).gainPicoamps, 30)
                .with(Dpi.synapse(Receptor.INHIBITORY).restPicoamps, 5)
                .with(Dpi.synapse(Receptor.SLOW_EXCITATORY).restPicoamps, 20)
                .with(Dpi.synapse(Receptor.SLOW_INHIBITORY).restPicoamps, 1);
        compare(model, size, Dpi.THRESHOLD_PA, 20, 400, 40, 100, 3);
    }

    /** Compares the membrane with the threshold out of reach, and then the spike count with it in place. */
    private static void compare(
            NeuronModel model, int size, NeuronParameter threshold, double tolerance, double... weights) {
        for (boolean firing : new boolean[] {false, true}) {
            NeuronModel used = firing ? model : model.with(threshold, 1e9);
            Rig rig = new Rig(used, size, 100, weights);
            ReferenceNeuron reference = ReferenceNeuron.of(used, size - 1);
            RandomStream random = Seeds.random(1, "input");
            for (long timeMicros = 0; timeMicros < (firing ? 600_000 : 100_000); timeMicros += 100) {
                IntStream.range(0, 100).forEach(unused -> reference.step());
                for (int i = 0; i < weights.length; i++) {
                    if (random.nextDouble() < 0.015) {
                        rig.simulation.inject(rig.inputs.get(i), timeMicros, 0);
                        reference.receive(model.receptors().get(i), weights[i]);
                    }
                }
                rig.simulation.advanceTo(timeMicros + 100);
                if (!firing) {
                    assertThat(rig.simulation.membrane(rig.cells, size - 1))
                            .isCloseTo(reference.membrane, within(tolerance));
                }
            }
            if (firing) {
                assertThat(reference.spikes).isGreaterThan(15);
                assertThat(rig.spikes.build().counts(size)[size - 1]).isCloseTo(reference.spikes, within(1));
            }
        }
    }
}
