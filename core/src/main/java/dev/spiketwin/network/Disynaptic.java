package dev.spiketwin.network;

import static dev.spiketwin.network.NeuronParameter.nonNegative;
import static dev.spiketwin.network.NeuronParameter.positive;
import static dev.spiketwin.network.NeuronParameter.signed;

import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Neurons whose inputs each pass through an E-I element of their own (Nilsson 2023, paper D, section 2.3). An element
 * is an excitatory and an inhibitory exponential synapse. Where inhibition is stronger but shorter, their sum is a
 * delayed excitation.
 *
 * <pre>
 * tauMembrane dm/dt = gain * max(0, sum over elements of (Ie - Ii)) - m        m and weights in pA
 * </pre>
 *
 * Source number s drives element {@code s % elementCount}, so neighbouring sources have different elements. The
 * synaptic time constants default to the published ones, and the rest to a linear reduction of the DPI neuron.
 */
public final class Disynaptic {
    public static final NeuronParameter MEMBRANE_TAU_S = positive("membrane_tau_s", 6.65e-3);
    public static final NeuronParameter GAIN = positive("gain", 0.1125);
    public static final NeuronParameter THRESHOLD_PA = positive("threshold_pa", 1000);
    public static final NeuronParameter RESET_PA = signed("reset_pa", 0);
    public static final NeuronParameter REFRACTORY_S = nonNegative("refractory_s", 1e-3);

    private static final int MAX_ELEMENTS = 64;
    private static final List<NeuronParameter> SHARED =
            List.of(MEMBRANE_TAU_S, GAIN, THRESHOLD_PA, RESET_PA, REFRACTORY_S);
    private static final List<NeuronParameter> EXCITATORY_TAUS = taus("excitatory", 1.5e-3);
    private static final List<NeuronParameter> INHIBITORY_TAUS = taus("inhibitory", 1e-3);

    private Disynaptic() {}

    /** Neurons with 1 to 64 elements each. */
    public static NeuronModel model(int elementCount) {
        Require.inRange("the number of E-I elements", elementCount, 1, MAX_ELEMENTS);
        List<NeuronParameter> parameters = new ArrayList<>(SHARED);
        parameters.addAll(EXCITATORY_TAUS.subList(0, elementCount));
        parameters.addAll(INHIBITORY_TAUS.subList(0, elementCount));
        return new NeuronModel(
                NeuronModel.Kind.DISYNAPTIC, parameters, List.of(Receptor.EXCITATORY, Receptor.INHIBITORY));
    }

    /**
     * How many elements each neuron of a model has. Not API.
     *
     * @hidden
     */
    public static int internalElementCount(NeuronModel model) {
        return (int)
                model.parameters().stream().filter(EXCITATORY_TAUS::contains).count();
    }

    /** The time constant in seconds of one element's synapse on a receptor. */
    public static NeuronParameter tauSeconds(Receptor receptor, int element) {
        Require.inRange("the E-I element", element, 0, MAX_ELEMENTS - 1);
        return (receptor.isExcitatory() ? EXCITATORY_TAUS : INHIBITORY_TAUS).get(element);
    }

    private static List<NeuronParameter> taus(String sign, double defaultSeconds) {
        return IntStream.range(0, MAX_ELEMENTS)
                .mapToObj(element -> positive(sign + "_" + element + "_tau_s", defaultSeconds))
                .toList();
    }
}
