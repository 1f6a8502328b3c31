package dev.spiketwin.network;

import dev.spiketwin.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A population's equations and the values of their parameters, each one for all neurons or one per neuron. Start from
 * {@link Lif#currentBased}, {@link Lif#conductanceBased}, {@link Dpi#model}, {@link AdEx#model}, {@link
 * TimeDifference#model} or {@link Disynaptic#model}. Immutable.
 */
public final class NeuronModel {
    /** Which equations. Later releases may add kinds. */
    public enum Kind {
        CURRENT_LIF,
        CONDUCTANCE_LIF,
        DPI,
        ADEX,
        TIME_DIFFERENCE,
        DISYNAPTIC,
        /** The units of a graph that was read from NIR. Their parameters are not API. */
        INTEGRATOR
    }

    private final Kind kind;
    private final List<NeuronParameter> parameters;
    private final List<Receptor> receptors;
    private final Map<NeuronParameter, double[]> values;

    NeuronModel(Kind kind, List<NeuronParameter> parameters, List<Receptor> receptors) {
        this(kind, List.copyOf(parameters), receptors, Map.of());
    }

    private NeuronModel(
            Kind kind,
            List<NeuronParameter> parameters,
            List<Receptor> receptors,
            Map<NeuronParameter, double[]> values) {
        this.kind = kind;
        this.parameters = parameters;
        this.receptors = receptors;
        this.values = values;
    }

    /** Not API. */
    public static NeuronModel internalOf(Kind kind, List<NeuronParameter> parameters, List<Receptor> receptors) {
        return new NeuronModel(kind, parameters, receptors);
    }

    public Kind kind() {
        return kind;
    }

    public List<NeuronParameter> parameters() {
        return parameters;
    }

    public List<Receptor> receptors() {
        return receptors;
    }

    /** Sets a parameter to one value for all neurons, or to a value for each. */
    public NeuronModel with(NeuronParameter parameter, double... newValues) {
        requireOwn(parameter);
        Map<NeuronParameter, double[]> changed = new HashMap<>(values);
        changed.put(parameter, Arrays.stream(newValues).map(parameter::checked).toArray());
        return new NeuronModel(kind, parameters, receptors, changed);
    }

    public double value(NeuronParameter parameter, int neuron) {
        double[] given = values.get(parameter);
        if (given == null) {
            requireOwn(parameter);
            return parameter.defaultValue();
        }
        return given[given.length == 1 ? 0 : neuron];
    }

    /** Whether all neurons have the same value. */
    public boolean isUniform(NeuronParameter parameter) {
        double[] given = values.get(parameter);
        return given == null || Arrays.stream(given).allMatch(value -> value == given[0]);
    }

    void requireSize(String population, int size) {
        for (NeuronParameter parameter : parameters) {
            double[] given = values.get(parameter);
            if (given != null && given.length != 1 && given.length != size) {
                throw new InputException("population '" + population + "' has " + size + " neurons but " + given.length
                        + " values of " + parameter);
            }
        }
    }

    private void requireOwn(NeuronParameter parameter) {
        if (!parameters.contains(parameter)) {
            throw new InputException(parameter + " is not a parameter of " + kind + "; expected one of " + parameters);
        }
    }
}
