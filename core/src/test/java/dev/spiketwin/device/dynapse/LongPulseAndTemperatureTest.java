package dev.spiketwin.device.dynapse;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongPulseAndTemperatureTest {
    private static final Calibration IDEAL =
            Calibration.NOMINAL.withoutMismatch().withoutNoise();
    private static final CoreAddress CORE = new CoreAddress(0, 1);
    private static final NeuronAddress CELL = CORE.neuron(5);
    private static final NeuronAddress INPUT = NeuronAddress.virtual(0, 20);
    private static final int EVENT = GeneratorAddress.of(INPUT).code();

    private static DynapseConfig config(CoreBiases biases, Connection... connections) {
        return new DynapseConfig(List.of(connections), BoardBiases.SILENT.with(CORE, biases));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void longPulse_chargesTheSynapseAsTheLinearEquationSays(int cams) {
        CoreBiases biases = CoreBiases.SILENT
                .with(Bias.PULSE_PWLK_P, 6, 170)
                .with(Bias.NPDPIE_TAU_F_P, 5, 100)
                .with(Bias.NPDPIE_THR_F_P, 7, 170)
                .with(Bias.PS_WEIGHT_EXC_F_N, 0, 100);
        Calibration flowing = IDEAL.with(CircuitConstant.LONGEST_JUMP_S, 1e-4);
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(flowing)
                .stepMicros(10)
                .build(config(biases, new Connection(INPUT, FAST_EXCITATORY, cams, CELL)));
        BiasSolver core = BiasSolver.of(flowing, biases);
        double tau = core.synapseTauSeconds(FAST_EXCITATORY);
        double width = core.pulseSeconds();
        double steady = cams * 10.5 * (24e6 * 100 / 255) / (820.0 * 100 / 255 + 0.5);
        assertThat(width).isCloseTo(0.35 / 70.5, withinPercentage(0.1));
        twin.inject(0, EVENT);
        for (double seconds : new double[] {1e-3, 4e-3, 9e-3}) {
            twin.advanceTo(Math.round(1e6 * seconds));
            double expected = steady
                    * (1 - Math.exp(-Math.min(seconds, width) / tau))
                    * Math.exp(-Math.max(0, seconds - width) / tau);
            assertThat(twin.synapsePicoamps(CELL, FAST_EXCITATORY)).isCloseTo(expected, withinPercentage(1));
        }
    }

    @Test
    void pulseUnderWay_survivesSaveAndRestore() {
        Network.Builder builder = Network.builder(0);
        Population input = builder.input("input", 1);
        Population cell = builder.population(
                "cell", 1, Dpi.model().with(Dpi.synapse(Receptor.EXCITATORY).inflowPicoampsPerMilli, 2));
        builder.add(Projection.of(
                input,
                cell,
                Receptor.EXCITATORY,
                Synapses.builder(1, 1).add(0, 0, 10).build()));
        Network network = builder.build();
        Simulation first = new Simulation(network, 1);
        first.inject(input, 0, 0);
        first.advanceTo(2000);
        Simulation second = new Simulation(network, 1);
        second.restoreState(first.saveState());
        first.advanceTo(5000);
        second.advanceTo(5000);
        assertThat(second.synapse(cell, 0, Receptor.EXCITATORY))
                .isEqualTo(first.synapse(cell, 0, Receptor.EXCITATORY))
                .isCloseTo(2 * 5 * (1 - Math.exp(-1)), withinPercentage(2));
    }

    @Test
    void slowSaturation_capsTheMembraneAtItsClosedForm() {
        Calibration capped =
                IDEAL.with(CircuitConstant.SLOW_EXCITATORY_SATURATION_PA, 1e4).with(CircuitConstant.FEEDBACK_PA, 0.005);
        CoreBiases biases = CoreBiases.SILENT
                .with(Bias.IF_TAU1_N, 5, 51)
                .with(Bias.IF_THR_N, 7, 170)
                .with(Bias.NPDPIE_TAU_S_P, 7, 100)
                .with(Bias.NPDPIE_THR_S_P, 2, 200)
                .with(Bias.PS_WEIGHT_EXC_S_N, 0, 255);
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(capped)
                .build(config(biases, new Connection(INPUT, SLOW_EXCITATORY, 1, CELL)));
        twin.inject(0, EVENT);
        twin.advanceTo(20_000);
        assertThat(twin.membranePicoamps(CELL)).isCloseTo(10.5 * (1e4 / 164.5 - 1), withinPercentage(1));
    }

    @Test
    void warmth_leavesBiasedTimeConstantsAndDoublesLeakageInTenKelvin() {
        assertThat(decayOver(BiasValue.of(6, 255), 35) / decayOver(BiasValue.of(6, 255), 25))
                .isCloseTo(1, withinPercentage(1));
        assertThat(decayOver(BiasValue.OFF, 35) / decayOver(BiasValue.OFF, 25))
                .isCloseTo(2 * 298.15 / 308.15, withinPercentage(1));
    }

    private static double decayOver(BiasValue leak, double celsius) {
        CoreBiases biases = CoreBiases.SILENT
                .with(Bias.NPDPIE_TAU_F_P, leak)
                .with(Bias.NPDPIE_THR_F_P, 4, 100)
                .with(Bias.PS_WEIGHT_EXC_F_N, 0, 100);
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(IDEAL)
                .temperatureCelsius(celsius)
                .build(config(biases, new Connection(INPUT, FAST_EXCITATORY, 1, CELL)));
        twin.inject(0, EVENT);
        twin.advanceTo(100);
        double peak = twin.synapsePicoamps(CELL, FAST_EXCITATORY);
        twin.advanceTo(20_100);
        return Math.log(peak / twin.synapsePicoamps(CELL, FAST_EXCITATORY));
    }

    @Test
    void warmth_movesMismatchALittle() {
        double correlation = new PearsonsCorrelation().correlation(leakDeviations(25), leakDeviations(55));
        assertThat(correlation).isCloseTo(1 / Math.hypot(1, 0.3 * 328.15 / 298.15), withinPercentage(1.5));
    }

    private static double[] leakDeviations(double celsius) {
        return IntStream.range(0, 1000)
                .mapToDouble(index -> Mismatch.of(1, NeuronAddress.ofIndex(index), new Temperature(celsius))
                        .of(Mismatch.Soma.LEAK))
                .toArray();
    }

    @Test
    void impossibleTemperature_isRefused() {
        assertThatThrownBy(() -> DynapseTwin.builder().temperatureCelsius(298))
                .hasMessageContaining("degrees Celsius is 298");
    }
}
