package dev.spiketwin.circuit;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;

/**
 * The bias tables of Nilsson 2023, Papers A and B. They do what the thesis describes under {@link Calibration#nilsson}.
 * A synapse that a table leaves out is off, and a weight that it gives as a range stands inside that range.
 */
public final class NilssonBiases {
    private static final CoreBiases SHARED = CoreBiases.SILENT
            .with(Bias.IF_AHTHR_N, 7, 1)
            .with(Bias.IF_AHW_P, 7, 1)
            .with(Bias.IF_CASC_N, 7, 1);

    private static final CoreBiases RAISED_REST = SHARED.with(Bias.IF_DC_P, 0, 40)
            .with(Bias.IF_NMDA_N, 1, 213)
            .with(Bias.IF_RFR_N, 4, 40)
            .with(Bias.IF_TAU1_N, BiasValue.low(5, 39))
            .with(Bias.IF_TAU2_N, 0, 15)
            .with(Bias.IF_THR_N, 6, 4)
            .with(Bias.PULSE_PWLK_P, 5, 40);

    private static final CoreBiases PLAIN = SHARED.with(Bias.IF_DC_P, 7, 2)
            .with(Bias.IF_NMDA_N, 7, 1)
            .with(Bias.IF_RFR_N, 4, 208)
            .with(Bias.IF_TAU1_N, BiasValue.low(6, 21))
            .with(Bias.IF_TAU2_N, 5, 15)
            .with(Bias.IF_THR_N, 3, 20)
            .with(Bias.PULSE_PWLK_P, 0, 43);

    /** Paper A, Table 1: a rebound 29 ms after the start of a burst of four spikes. */
    public static final CoreBiases DELAY = RAISED_REST
            .with(Bias.NPDPIE_TAU_S_P, 6, 120)
            .with(Bias.NPDPIE_THR_S_P, 1, 30)
            .with(Bias.PS_WEIGHT_EXC_S_N, 1, 110)
            .with(Bias.NPDPII_TAU_F_P, 5, 100)
            .with(Bias.NPDPII_THR_F_P, 3, 60)
            .with(Bias.PS_WEIGHT_INH_F_N, 1, 130);

    /** Paper A, Table 2: the cricket circuit's relay. */
    public static final CoreBiases LN2 = PLAIN.with(Bias.NPDPIE_TAU_F_P, 5, 165)
            .with(Bias.NPDPIE_THR_F_P, 1, 100)
            .with(Bias.PS_WEIGHT_EXC_F_N, 0, 190);

    /** Paper A, Table 3: its coincidence detector. The fast weight was varied from 1,144 to 1,161. */
    public static final CoreBiases LN3 = DELAY.with(Bias.NPDPIE_TAU_F_P, 5, 200)
            .with(Bias.NPDPIE_THR_F_P, 1, 30)
            .with(Bias.PS_WEIGHT_EXC_F_N, 1, 152);

    /** Paper A, Table 4: its output. The fast weight was varied from 0,71 to 0,82. */
    public static final CoreBiases LN4 = PLAIN.with(Bias.NPDPIE_TAU_F_P, 5, 80)
            .with(Bias.NPDPIE_THR_F_P, 1, 140)
            .with(Bias.PS_WEIGHT_EXC_F_N, 0, 76)
            .with(Bias.NPDPII_TAU_F_P, 6, 180)
            .with(Bias.NPDPII_THR_F_P, 3, 140)
            .with(Bias.PS_WEIGHT_INH_F_N, 0, 60);

    /**
     * Paper A, Table 5: the inhibitory weight, from 0,1 to 0,150, sets the delay, and the excitatory one, from 0,8 to
     * 0,80, the height of the rebound.
     */
    public static final CoreBiases TUNABLE_DELAY = DELAY.with(Bias.IF_DC_P, 1, 30)
            .with(Bias.NPDPIE_TAU_S_P, 7, 210)
            .with(Bias.PS_WEIGHT_EXC_S_N, 0, 30)
            .with(Bias.NPDPII_TAU_F_P, 6, 80)
            .with(Bias.PS_WEIGHT_INH_F_N, 0, 20);

    /** Paper B, Table 1: a rebound 15 ms after one spike, which makes about half of the neurons fire. */
    public static final CoreBiases ONE_SPIKE_DELAY = DELAY.with(Bias.IF_DC_P, 1, 30)
            .with(Bias.IF_THR_N, 6, 135)
            .with(Bias.NPDPIE_TAU_S_P, 5, 70)
            .with(Bias.NPDPIE_THR_S_P, 0, 210)
            .with(Bias.PS_WEIGHT_EXC_S_N, 0, 140)
            .with(Bias.PS_WEIGHT_INH_F_N, 0, 150);

    /** Paper C prints no table. This is {@link #ONE_SPIKE_DELAY} with the fast synapse of {@link #LN3}, still untuned. */
    public static final CoreBiases CORRELATOR = withSynapseOf(ONE_SPIKE_DELAY, LN3, SynapseType.FAST_EXCITATORY);

    private NilssonBiases() {}

    private static CoreBiases withSynapseOf(CoreBiases base, CoreBiases donor, SynapseType type) {
        return base.with(type.leakBias(), donor.get(type.leakBias()))
                .with(type.gainBias(), donor.get(type.gainBias()))
                .with(type.weightBias(), donor.get(type.weightBias()));
    }
}
