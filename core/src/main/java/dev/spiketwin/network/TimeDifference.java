package dev.spiketwin.network;

import static dev.spiketwin.network.NeuronParameter.nonNegative;
import static dev.spiketwin.network.NeuronParameter.positive;
import static dev.spiketwin.network.NeuronParameter.signed;

import java.util.List;

/**
 * Time-difference encoders (Nilsson 2023, paper D, section 2.2): the sooner a trigger spike follows a facilitator
 * spike, the longer the burst. In the other order, or in the same step, there is none.
 *
 * <pre>
 * facilitator spike:  gain += weight             tauFacilitator dgain/dt = -gain
 * trigger spike:      I += weight * gain         tauTrigger dI/dt = -I
 *                                                tauMembrane dv/dt = I - v
 * </pre>
 *
 * All values are pure numbers. The current is held over each step. The two synaptic time constants default to the
 * published ones; the rest is assumed, for steps of 1 ms and weights whose product is 50.
 */
public final class TimeDifference {
    /** The receptor that raises the gain. */
    public static final Receptor FACILITATOR = Receptor.SLOW_EXCITATORY;

    /** The receptor that injects current in proportion to the gain. */
    public static final Receptor TRIGGER = Receptor.EXCITATORY;

    public static final NeuronParameter FACILITATOR_TAU_S = positive("facilitator_tau_s", 8e-3);
    public static final NeuronParameter TRIGGER_TAU_S = positive("trigger_tau_s", 2e-3);
    public static final NeuronParameter MEMBRANE_TAU_S = positive("membrane_tau_s", 20e-3);
    public static final NeuronParameter THRESHOLD = positive("threshold", 1);
    public static final NeuronParameter RESET = signed("reset", 0);

    /** The shortest interval between two spikes. */
    public static final NeuronParameter REFRACTORY_S = nonNegative("refractory_s", 2e-3);

    private TimeDifference() {}

    public static NeuronModel model() {
        return new NeuronModel(
                NeuronModel.Kind.TIME_DIFFERENCE,
                List.of(FACILITATOR_TAU_S, TRIGGER_TAU_S, MEMBRANE_TAU_S, THRESHOLD, RESET, REFRACTORY_S),
                List.of(TRIGGER, FACILITATOR));
    }
}
