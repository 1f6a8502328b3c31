package dev.spiketwin.network.internal;

import static dev.spiketwin.network.NeuronParameter.internalSigned;

import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;
import java.util.List;

/**
 * The linear unit of trained spiking networks, which every neuron of NIR is a case of. Only time has a unit.
 *
 * <pre>
 * tauSyn i' = x - i                  or i = x, if tauSyn is 0
 * v' = leak (rest - v) + gain i      or v = x, if it is stateless
 * </pre>
 *
 * The input x is the bias plus what the receptors take. A fast receptor takes a weight as the area of an impulse, and a
 * slow one as a height that lasts for one step. A unit that does not fire sends v times the weight in every step.
 *
 * <p>A network with such units runs layer by layer: what a population sends reaches the later ones in the same step.
 * The switches are 0 or 1, and the same for a whole population.
 */
public final class Integrator {
    public static final NeuronParameter SYNAPSE_TAU_S = internalSigned("synapse_tau_s");
    public static final NeuronParameter LEAK_HZ = internalSigned("leak_hz");
    public static final NeuronParameter GAIN_HZ = internalSigned("gain_hz");
    public static final NeuronParameter REST = internalSigned("rest");
    public static final NeuronParameter BIAS = internalSigned("bias");
    public static final NeuronParameter START = internalSigned("start");
    public static final NeuronParameter THRESHOLD = internalSigned("threshold");
    public static final NeuronParameter RESET = internalSigned("reset");

    public static final NeuronParameter FIRES = internalSigned("fires");
    public static final NeuronParameter STATELESS = internalSigned("stateless");

    /** A spike lowers v by the distance from reset to threshold, instead of setting it to the reset. */
    public static final NeuronParameter SUBTRACTS = internalSigned("subtracts");

    /** A step is forward Euler, first of i and then of v, instead of the exact solution. */
    public static final NeuronParameter EULER = internalSigned("euler");

    /** A unit that does not fire sends the mean of v over a step, instead of its value at the end. */
    public static final NeuronParameter SENDS_MEAN = internalSigned("sends_mean");

    private Integrator() {}

    public static NeuronModel model() {
        return NeuronModel.internalOf(
                NeuronModel.Kind.INTEGRATOR,
                List.of(
                        SYNAPSE_TAU_S,
                        LEAK_HZ,
                        GAIN_HZ,
                        REST,
                        BIAS,
                        START,
                        THRESHOLD,
                        RESET,
                        FIRES,
                        STATELESS,
                        SUBTRACTS,
                        EULER,
                        SENDS_MEAN),
                List.of(Receptor.values()));
    }

    public static boolean isOn(NeuronModel model, NeuronParameter aSwitch) {
        return model.value(aSwitch, 0) != 0;
    }

    /** Whether neurons of any model send values instead of spikes. */
    public static boolean isGraded(NeuronModel model) {
        return model.kind() == NeuronModel.Kind.INTEGRATOR && !isOn(model, FIRES);
    }
}
