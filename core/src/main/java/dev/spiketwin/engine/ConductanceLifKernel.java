package dev.spiketwin.engine;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronParameter;

/**
 * Conductance-based neurons, by exponential Euler with each conductance at its mean over the step. Conductances enter
 * as g dt / C, the share of the way to their reversal potential that they would pull in one step.
 */
final class ConductanceLifKernel extends LifKernel {
    private final float[] leakPull;
    private final float[] excitatoryPullPerNanosiemens;
    private final float[] inhibitoryPullPerNanosiemens;
    private final float[] excitatoryReversal;
    private final float[] inhibitoryReversal;
    private final float[] pull;
    private final float[] change;

    ConductanceLifKernel(PerNeuron values) {
        super(values);
        leakPull = values.floats(i -> stepInTaus(values, i));
        excitatoryPullPerNanosiemens = values.floats(i -> pullPerNanosiemens(values, Lif.EXCITATORY_TAU_S, i));
        inhibitoryPullPerNanosiemens = values.floats(i -> pullPerNanosiemens(values, Lif.INHIBITORY_TAU_S, i));
        excitatoryReversal = values.floats(Lif.EXCITATORY_REVERSAL_MV);
        inhibitoryReversal = values.floats(Lif.INHIBITORY_REVERSAL_MV);
        pull = new float[values.size];
        change = new float[values.size];
    }

    static double pullPerNanosiemens(PerNeuron values, NeuronParameter tauSeconds, int neuron) {
        return values.stepMean(tauSeconds, neuron) * stepInTaus(values, neuron) / values.value(Lif.LEAK_NS, neuron);
    }

    @Override
    void integrate(float[] millivolts, float[] gate) {
        System.arraycopy(leakPull, 0, pull, 0, pull.length);
        for (int i = 0; i < millivolts.length; i++) {
            change[i] = leakPull[i] * (settledMillivolts[i] - millivolts[i]);
        }
        addConductance(millivolts, excitation.values, excitatoryPullPerNanosiemens, excitatoryReversal);
        addConductance(millivolts, inhibition.values, inhibitoryPullPerNanosiemens, inhibitoryReversal);
        relax(millivolts, gate);
    }

    private void addConductance(float[] millivolts, float[] nanosiemens, float[] pullPerNanosiemens, float[] reversal) {
        for (int i = 0; i < millivolts.length; i++) {
            float ownPull = nanosiemens[i] * pullPerNanosiemens[i];
            pull[i] += ownPull;
            change[i] += ownPull * (reversal[i] - millivolts[i]);
        }
    }

    // (1 - exp(-x)) / x by its Pade approximant (6 + x) / (6 + 4x + x^2): third order, and stable for any x.
    private void relax(float[] millivolts, float[] gate) {
        for (int i = 0; i < millivolts.length; i++) {
            float x = pull[i];
            millivolts[i] += gate[i] * change[i] * (6 + x) / (6 + x * (4 + x));
        }
    }
}
