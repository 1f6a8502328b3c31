package dev.spiketwin.engine;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronParameter;

/** Current-based neurons. The equations are linear, so each step is their exact solution (Rotter and Diesmann 1999). */
final class CurrentLifKernel extends LifKernel {
    private final float[] relaxation;
    private final float[] millivoltsPerExcitation;
    private final float[] millivoltsPerInhibition;

    CurrentLifKernel(PerNeuron values) {
        super(values);
        relaxation = values.floats(i -> -StrictMath.expm1(-stepInTaus(values, i)));
        millivoltsPerExcitation = values.floats(i -> response(values, Lif.EXCITATORY_TAU_S, i));
        millivoltsPerInhibition = values.floats(i -> response(values, Lif.INHIBITORY_TAU_S, i));
    }

    // The convolution of two exponentials over one step, in a form that also holds for equal time constants.
    static double response(PerNeuron values, NeuronParameter synapticTau, int neuron) {
        double membrane = stepInTaus(values, neuron);
        double synapse = values.stepSeconds / values.value(synapticTau, neuron);
        return membrane
                / values.value(Lif.LEAK_NS, neuron)
                * StrictMath.exp(-Math.min(membrane, synapse))
                * PerNeuron.meanOfDecay(Math.abs(membrane - synapse));
    }

    @Override
    void integrate(float[] millivolts, float[] gate) {
        float[] excitatory = excitation.values;
        float[] inhibitory = inhibition.values;
        for (int i = 0; i < millivolts.length; i++) {
            millivolts[i] += gate[i] * (settledMillivolts[i] - millivolts[i]) * relaxation[i];
        }
        for (int i = 0; i < millivolts.length; i++) {
            millivolts[i] +=
                    gate[i] * (excitatory[i] * millivoltsPerExcitation[i] - inhibitory[i] * millivoltsPerInhibition[i]);
        }
    }
}
