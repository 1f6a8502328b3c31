package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;

/**
 * Threshold, reset and refractory time. Kernels multiply each membrane's change by {@link #gate}, which is 0 while the
 * neuron is refractory and else 1, so that their loops need no branch.
 */
final class Firing {
    final float[] gate;

    private final float[] threshold;
    private final float[] reset;
    private final float[] marks;
    private final RefractoryWheel refractory;

    Firing(PerNeuron values, NeuronParameter threshold, NeuronParameter reset, NeuronParameter refractorySeconds) {
        values.requireBelow(reset, threshold);
        this.threshold = values.floats(threshold);
        this.reset = values.floats(reset);
        gate = new float[values.size];
        marks = new float[values.size];
        refractory = new RefractoryWheel(values, refractorySeconds);
    }

    /** Opens the gates of the neurons whose refractory time ends as this step begins. */
    void release(long tick) {
        IndexList released = refractory.release(tick);
        for (int i = 0; i < released.size(); i++) {
            gate[released.get(i)] = 1;
        }
    }

    /** Lists and resets the neurons above their threshold. */
    void fire(long tick, float[] membrane, IndexList fired) {
        mark(membrane, threshold, marks);
        Crossings.find(marks, 0, marks.length, fired);
        for (int i = 0; i < fired.size(); i++) {
            int neuron = fired.get(i);
            membrane[neuron] = reset[neuron];
            gate[neuron] = 0;
            refractory.hold(neuron, tick);
        }
    }

    private static void mark(float[] membrane, float[] threshold, float[] marks) {
        for (int i = 0; i < marks.length; i++) {
            marks[i] = Crossings.mark(membrane[i] - threshold[i]);
        }
    }

    void reset() {
        refractory.reset();
        setGates();
    }

    void exchange(StateExchange state) {
        refractory.exchange(state);
        setGates();
    }

    private void setGates() {
        for (int neuron = 0; neuron < gate.length; neuron++) {
            gate[neuron] = refractory.isHeld(neuron) ? 0 : 1;
        }
    }
}
