package dev.spiketwin.network;

import static dev.spiketwin.network.NeuronParameter.nonNegative;
import static dev.spiketwin.network.NeuronParameter.positive;
import static dev.spiketwin.network.NeuronParameter.signed;

import java.util.List;

/**
 * Adaptive exponential integrate-and-fire neurons (Brette and Gerstner 2005), with exponential synaptic currents whose
 * weights are in pA. The defaults are that paper's regular-spiking cell.
 *
 * <pre>
 * C dV/dt    = gL (Erest - V) + gL slope exp((V - Vthreshold) / slope) + Ibias + Ie - Ii - w
 * tauW dw/dt = a (V - Erest) - w
 * </pre>
 *
 * Above the peak the neuron fires: V is held at the reset potential for the refractory time, and w grows by b.
 */
public final class AdEx {
    public static final NeuronParameter CAPACITANCE_PF = positive("capacitance_pf", 281);
    public static final NeuronParameter LEAK_NS = positive("leak_ns", 30);
    public static final NeuronParameter REST_MV = signed("rest_mv", -70.6);

    /** Where the exponential current takes over from the leak. */
    public static final NeuronParameter THRESHOLD_MV = signed("threshold_mv", -50.4);

    public static final NeuronParameter SLOPE_MV = positive("slope_mv", 2);

    /** Where the upswing counts as a spike. */
    public static final NeuronParameter PEAK_MV = signed("peak_mv", 0);

    public static final NeuronParameter RESET_MV = signed("reset_mv", -70.6);
    public static final NeuronParameter REFRACTORY_S = nonNegative("refractory_s", 0);

    /** The a of the equations. */
    public static final NeuronParameter ADAPTATION_NS = signed("adaptation_ns", 4);

    /** The b of the equations. */
    public static final NeuronParameter ADAPTATION_JUMP_PA = signed("adaptation_jump_pa", 80.5);

    public static final NeuronParameter ADAPTATION_TAU_S = positive("adaptation_tau_s", 0.144);
    public static final NeuronParameter EXCITATORY_TAU_S = positive("excitatory_tau_s", 5e-3);
    public static final NeuronParameter INHIBITORY_TAU_S = positive("inhibitory_tau_s", 5e-3);
    public static final NeuronParameter BIAS_PA = signed("bias_pa", 0);

    /** The potential at time 0, measured from rest. */
    public static final NeuronParameter START_ABOVE_REST_MV = signed("start_above_rest_mv", 0);

    /** White noise, given as the standard deviation that it causes in a membrane that only leaks. */
    public static final NeuronParameter NOISE_MV = nonNegative("noise_mv", 0);

    private AdEx() {}

    public static NeuronModel model() {
        return new NeuronModel(
                NeuronModel.Kind.ADEX,
                List.of(
                        CAPACITANCE_PF,
                        LEAK_NS,
                        REST_MV,
                        THRESHOLD_MV,
                        SLOPE_MV,
                        PEAK_MV,
                        RESET_MV,
                        REFRACTORY_S,
                        ADAPTATION_NS,
                        ADAPTATION_JUMP_PA,
                        ADAPTATION_TAU_S,
                        EXCITATORY_TAU_S,
                        INHIBITORY_TAU_S,
                        BIAS_PA,
                        START_ABOVE_REST_MV,
                        NOISE_MV),
                List.of(Receptor.EXCITATORY, Receptor.INHIBITORY));
    }
}
