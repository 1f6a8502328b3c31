package dev.spiketwin.engine;

import java.util.Arrays;

/** The pulses that are still flowing into one synapse circuit of a population. Overlapping pulses add. */
final class DpiLongPulses {
    private final float[] weightPerStep;
    private int[] neurons = new int[16];
    private float[] remaining = new float[16];
    private int size;

    /** A neuron whose weight per step is 0 takes a whole pulse at once. */
    DpiLongPulses(float[] weightPerStep) {
        this.weightPerStep = weightPerStep;
    }

    /** Begins a pulse, and delivers its first step. */
    void start(int neuron, float weight, DpiFilter filter) {
        float share = weightPerStep[neuron];
        if (share == 0 || weight <= share) {
            filter.pulse(neuron, weight);
            return;
        }
        filter.pulse(neuron, share);
        makeRoom(size + 1);
        neurons[size] = neuron;
        remaining[size++] = weight - share;
    }

    /** Delivers one more step of each pulse. */
    void flow(DpiFilter filter) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int neuron = neurons[i];
            float share = weightPerStep[neuron];
            float left = remaining[i];
            boolean last = share == 0 || left <= share;
            filter.pulse(neuron, last ? left : share);
            if (!last) {
                neurons[kept] = neuron;
                remaining[kept++] = left - share;
            }
        }
        size = kept;
    }

    private void makeRoom(int count) {
        if (count > neurons.length) {
            neurons = Arrays.copyOf(neurons, 2 * count);
            remaining = Arrays.copyOf(remaining, 2 * count);
        }
    }

    void reset() {
        size = 0;
    }

    void exchange(StateExchange state) {
        size = state.count(size);
        makeRoom(size);
        state.ints(neurons, size);
        for (int i = 0; i < size; i++) {
            remaining[i] = Float.intBitsToFloat((int) state.value(Float.floatToRawIntBits(remaining[i])));
        }
    }
}
