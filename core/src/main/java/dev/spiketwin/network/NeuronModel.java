package dev.spiketwin.network;

import dev.spiketwin.InputException;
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
    private final Map<NeuronParameter, Given> values;

    NeuronModel(Kind kind, List<NeuronParameter> parameters, List<Receptor> receptors) {
        this(kind, List.copyOf(parameters), receptors, Map.of());
    }

    private NeuronModel(
            Kind kind, List<NeuronParameter> parameters, List<Receptor> receptors, Map<NeuronParameter, Given> values) {
        this.kind = kind;
        this.parameters = parameters;
        this.receptors = receptors;
        this.values = values;
    }

    /**
     * Not API.
     *
     * @hidden
     */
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
        Map<NeuronParameter, Given> changed = new HashMap<>(values);
        changed.put(parameter, new Given(parameter, newValues));
        return new NeuronModel(kind, parameters, receptors, changed);
    }

    public double value(NeuronParameter parameter, int neuron) {
        Given given = values.get(parameter);
        if (given == null) {
            requireOwn(parameter);
            return parameter.defaultValue();
        }
        return given.values[given.values.length == 1 ? 0 : neuron];
    }

    /** Whether all neurons have the same value. */
    public boolean isUniform(NeuronParameter parameter) {
        Given given = values.get(parameter);
        return given == null || given.uniform;
    }

    void requireSize(String population, int size) {
        for (NeuronParameter parameter : parameters) {
            Given given = values.get(parameter);
            if (given != null && given.values.length != 1 && given.values.length != size) {
                throw new InputException("population '" + population + "' has " + size + " neurons but "
                        + given.values.length + " values of " + parameter);
            }
        }
    }

    private void requireOwn(NeuronParameter parameter) {
        if (!parameters.contains(parameter)) {
            throw new InputException(parameter + " is not a parameter of " + kind + "; expected one of " + parameters);
        }
    }

    private static final class Given {
        final double[] values;
        final boolean uniform;

        Given(NeuronParameter parameter, double[] unchecked) {
            values = unchecked.clone();
            boolean allEqual = true;
            for (double value : values) {
                allEqual &= parameter.checked(value) == values[0];
            }
            uniform = allEqual;
        }
    }
}
