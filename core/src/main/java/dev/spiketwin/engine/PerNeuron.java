package dev.spiketwin.engine;

import dev.spiketwin.InputException;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import java.util.function.IntToDoubleFunction;

/** Turns a population's parameters into the float arrays that kernels loop over. */
final class PerNeuron {
    final int size;
    final int stepMicros;
    final double stepSeconds;
    final NeuronModel model;
    private final Population population;
    private final int first;

    PerNeuron(Population population, int stepMicros) {
        this(population, stepMicros, 0, population.size());
    }

    private PerNeuron(Population population, int stepMicros, int first, int size) {
        this.population = population;
        this.first = first;
        this.size = size;
        this.stepMicros = stepMicros;
        this.stepSeconds = stepMicros / 1e6;
        this.model = population.model();
    }

    /** At most so many neurons from one on, numbered anew from 0. */
    PerNeuron part(int from, int count) {
        return new PerNeuron(population, stepMicros, first + from, Math.min(count, size - from));
    }

    int populationSize() {
        return population.size();
    }

    double value(NeuronParameter parameter, int neuron) {
        return model.value(parameter, first + neuron);
    }

    float[] floats(NeuronParameter parameter) {
        return floats(neuron -> value(parameter, neuron));
    }

    float[] floats(IntToDoubleFunction valueOfNeuron) {
        float[] values = new float[size];
        for (int neuron = 0; neuron < size; neuron++) {
            values[neuron] = (float) valueOfNeuron.applyAsDouble(neuron);
        }
        return values;
    }

    boolean isZero(NeuronParameter parameter) {
        return value(parameter, 0) == 0 && isUniform(parameter);
    }

    boolean isUniform(NeuronParameter parameter) {
        return model.isUniform(parameter);
    }

    /** What is left of a decaying value after one step. */
    float[] decayFactors(NeuronParameter tauSeconds) {
        return floats(neuron -> StrictMath.exp(-stepSeconds / value(tauSeconds, neuron)));
    }

    /** The mean of a decaying value over one step, relative to its start. */
    double stepMean(NeuronParameter tauSeconds, int neuron) {
        return meanOfDecay(stepSeconds / value(tauSeconds, neuron));
    }

    /** The mean of exp(-t) for t from 0 to x. */
    static double meanOfDecay(double x) {
        return x == 0 ? 1 : -StrictMath.expm1(-x) / x;
    }

    void requireBelow(NeuronParameter lower, NeuronParameter upper) {
        for (int neuron = 0; neuron < size; neuron++) {
            if (value(lower, neuron) >= value(upper, neuron)) {
                throw new InputException("neuron " + (first + neuron) + " of '" + population.name() + "' has " + lower
                        + " " + value(lower, neuron) + "; expected less than its " + upper + ", "
                        + value(upper, neuron));
            }
        }
    }
}
