package dev.spiketwin.device.dynapse.reservoir;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_INHIBITORY;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.List;
import java.util.Set;

/** The baseline biases of Liu (2019), and his two heuristics that slow a reservoir down (his section 3.1). */
public final class LiuPresets {
    /** His Table A.1, with the two leaks that his board had at the low level. */
    public static final CoreBiases BASELINE = CoreBiases.SILENT
            .with(Bias.IF_AHTAU_N, BiasValue.low(7, 35))
            .with(Bias.IF_AHTHR_N, 7, 1)
            .with(Bias.IF_AHW_P, 7, 1)
            .with(Bias.IF_CASC_N, 7, 1)
            .with(Bias.IF_TAU1_N, BiasValue.low(7, 130))
            .with(Bias.IF_THR_N, 7, 130)
            .with(Bias.NPDPIE_TAU_F_P, 4, 36)
            .with(Bias.NPDPIE_THR_F_P, 2, 200)
            .with(Bias.PS_WEIGHT_EXC_F_N, 0, 30)
            .with(Bias.NPDPIE_TAU_S_P, 5, 38)
            .with(Bias.NPDPIE_THR_S_P, 2, 200)
            .with(Bias.PS_WEIGHT_EXC_S_N, 0, 100)
            .with(Bias.NPDPII_TAU_F_P, 5, 41)
            .with(Bias.NPDPII_THR_F_P, 0, 150)
            .with(Bias.PS_WEIGHT_INH_F_N, 0, 100)
            .with(Bias.NPDPII_TAU_S_P, 5, 41)
            .with(Bias.NPDPII_THR_S_P, 7, 150)
            .with(Bias.PS_WEIGHT_INH_S_N, 0, 114);

    private LiuPresets() {}

    /**
     * Heuristic 1: the least leak and gain for both fast synapses, which makes them the slowest that the chip has. The
     * excitatory weight goes to its maximum to make up for the gain, as on his board; the thesis leaves that out.
     */
    public static ChipReservoir withLeastLeak(ChipReservoir reservoir) {
        return reservoir.withBiases(biases -> biases.with(FAST_EXCITATORY.leakBias(), BiasValue.OFF)
                .with(FAST_EXCITATORY.gainBias(), BiasValue.OFF)
                .with(FAST_INHIBITORY.leakBias(), BiasValue.OFF)
                .with(FAST_INHIBITORY.gainBias(), BiasValue.OFF)
                .with(FAST_EXCITATORY.weightBias(), 0, BiasValue.MAX_FINE));
    }

    /** Heuristic 2: the fast types of synapse for input to the reservoir, and the slow types within it. */
    public static ChipReservoir withSlowRecurrence(ChipReservoir reservoir) {
        Set<NeuronAddress> own = Set.copyOf(reservoir.neurons());
        List<Connection> lines = reservoir.config().connections().stream()
                .map(line -> own.contains(line.target()) ? retyped(line, own.contains(line.source())) : line)
                .toList();
        return ChipReservoir.of(new DynapseConfig(lines, reservoir.config().biases()), reservoir.neurons());
    }

    private static Connection retyped(Connection line, boolean slow) {
        SynapseType excitation = slow ? SLOW_EXCITATORY : FAST_EXCITATORY;
        SynapseType inhibition = slow ? SLOW_INHIBITORY : FAST_INHIBITORY;
        return new Connection(
                line.source(), line.type().isExcitatory() ? excitation : inhibition, line.cams(), line.target());
    }

    /** Both heuristics. */
    public static ChipReservoir tuned(ChipReservoir reservoir) {
        return withSlowRecurrence(withLeastLeak(reservoir));
    }
}
