package dev.spiketwin.network;

import static dev.spiketwin.network.NeuronParameter.nonNegative;
import static dev.spiketwin.network.NeuronParameter.positive;
import static dev.spiketwin.network.NeuronParameter.signed;

import java.util.List;
import java.util.stream.Stream;

/**
 * Leaky integrate-and-fire neurons with exponential synapses.
 *
 * <pre>
 * current-based:      C dV/dt = gL (Erest - V) + Ibias + Ie - Ii                     weights in pA
 * conductance-based:  C dV/dt = gL (Erest - V) + Ibias + ge (Ee - V) + gi (Ei - V)   weights in nS
 * </pre>
 *
 * Above the threshold the neuron fires and is held at the reset potential for the refractory time.
 */
public final class Lif {
    public static final NeuronParameter CAPACITANCE_PF = positive("capacitance_pf", 200);
    public static final NeuronParameter LEAK_NS = positive("leak_ns", 10);
    public static final NeuronParameter REST_MV = signed("rest_mv", -65);
    public static final NeuronParameter THRESHOLD_MV = signed("threshold_mv", -55);
    public static final NeuronParameter RESET_MV = signed("reset_mv", -70);
    public static final NeuronParameter REFRACTORY_S = nonNegative("refractory_s", 2e-3);
    public static final NeuronParameter EXCITATORY_TAU_S = positive("excitatory_tau_s", 5e-3);
    public static final NeuronParameter INHIBITORY_TAU_S = positive("inhibitory_tau_s", 5e-3);
    public static final NeuronParameter BIAS_PA = signed("bias_pa", 0);

    /** The potential at time 0, measured from rest. */
    public static final NeuronParameter START_ABOVE_REST_MV = signed("start_above_rest_mv", 0);

    /** White noise, given as the standard deviation that it causes in a resting membrane. */
    public static final NeuronParameter NOISE_MV = nonNegative("noise_mv", 0);

    /** Conductance-based neurons only. */
    public static final NeuronParameter EXCITATORY_REVERSAL_MV = signed("excitatory_reversal_mv", 0);

    /** Conductance-based neurons only. */
    public static final NeuronParameter INHIBITORY_REVERSAL_MV = signed("inhibitory_reversal_mv", -80);

    private static final List<Receptor> RECEPTORS = List.of(Receptor.EXCITATORY, Receptor.INHIBITORY);
    private static final List<NeuronParameter> SHARED = List.of(
            CAPACITANCE_PF,
            LEAK_NS,
            REST_MV,
            THRESHOLD_MV,
            RESET_MV,
            REFRACTORY_S,
            EXCITATORY_TAU_S,
            INHIBITORY_TAU_S,
            BIAS_PA,
            START_ABOVE_REST_MV,
            NOISE_MV);

    private Lif() {}

    public static NeuronModel currentBased() {
        return new NeuronModel(NeuronModel.Kind.CURRENT_LIF, SHARED, RECEPTORS);
    }

    public static NeuronModel conductanceBased() {
        List<NeuronParameter> parameters = Stream.concat(
                        SHARED.stream(), Stream.of(EXCITATORY_REVERSAL_MV, INHIBITORY_REVERSAL_MV))
                .toList();
        return new NeuronModel(NeuronModel.Kind.CONDUCTANCE_LIF, parameters, RECEPTORS);
    }

    /** The membrane time constant of one neuron, C / gL. */
    public static double membraneTauSeconds(NeuronModel model, int neuron) {
        return 1e-3 * model.value(CAPACITANCE_PF, neuron) / model.value(LEAK_NS, neuron);
    }
}
