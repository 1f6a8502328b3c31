package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import java.util.Arrays;

/**
 * Threshold, reset and refractory time. Kernels multiply each membrane's change by {@link #gate}, which is 0 while the
 * neuron is refractory, so that their loops need no branch. A timing wheel reopens the gates.
 */
final class Firing {
    private static final int WHEEL_SLOTS = 256;
    private static final int NONE = -1;

    final float[] gate;

    private final float[] openGate;
    private final float[] threshold;
    private final float[] reset;
    private final long[] refractoryTicks;
    private final float[] excess;
    private final float[] zeros;
    private final long[] releaseTick;
    private final int[] firstInSlot = new int[WHEEL_SLOTS];
    private final int[] nextInSlot;

    Firing(
            PerNeuron values,
            NeuronParameter threshold,
            NeuronParameter reset,
            NeuronParameter refractorySeconds,
            float[] openGate) {
        values.requireBelow(reset, threshold);
        this.openGate = openGate;
        this.threshold = values.floats(threshold);
        this.reset = values.floats(reset);
        gate = new float[values.size];
        excess = new float[values.size];
        zeros = new float[values.size];
        releaseTick = new long[values.size];
        nextInSlot = new int[values.size];
        refractoryTicks = new long[values.size];
        Arrays.setAll(
                refractoryTicks, i -> Math.max(1, Math.round(values.value(refractorySeconds, i) / values.stepSeconds)));
    }

    /** Opens the gates of the neurons whose refractory time ends as this step begins. */
    void release(long tick) {
        int slot = (int) (tick & (WHEEL_SLOTS - 1));
        int neuron = firstInSlot[slot];
        firstInSlot[slot] = NONE;
        while (neuron != NONE) {
            int next = nextInSlot[neuron];
            if (releaseTick[neuron] == tick) {
                gate[neuron] = openGate[neuron];
            } else {
                schedule(neuron);
            }
            neuron = next;
        }
    }

    /** Lists and resets the neurons above their threshold. */
    void fire(long tick, float[] membrane, IndexList fired) {
        positivePart(membrane, threshold, excess);
        // Comparisons do not vectorise on JDK 17, but Arrays.mismatch is a vectorised intrinsic.
        int size = excess.length;
        int neuron = 0;
        for (int skip; (skip = Arrays.mismatch(excess, neuron, size, zeros, neuron, size)) >= 0; neuron++) {
            neuron += skip;
            fired.add(neuron);
            membrane[neuron] = reset[neuron];
            gate[neuron] = 0;
            releaseTick[neuron] = tick + refractoryTicks[neuron];
            schedule(neuron);
        }
    }

    private static void positivePart(float[] membrane, float[] threshold, float[] excess) {
        for (int i = 0; i < excess.length; i++) {
            float above = membrane[i] - threshold[i];
            excess[i] = above + Math.abs(above);
        }
    }

    private void schedule(int neuron) {
        int slot = (int) (releaseTick[neuron] & (WHEEL_SLOTS - 1));
        nextInSlot[neuron] = firstInSlot[slot];
        firstInSlot[slot] = neuron;
    }

    void reset() {
        System.arraycopy(openGate, 0, gate, 0, gate.length);
        Arrays.fill(firstInSlot, NONE);
    }

    void exchange(StateExchange state) {
        state.floats(gate);
        state.longs(releaseTick, releaseTick.length);
        Arrays.fill(firstInSlot, NONE);
        for (int neuron = 0; neuron < gate.length; neuron++) {
            if (gate[neuron] == 0) {
                schedule(neuron);
            } else {
                gate[neuron] = openGate[neuron];
            }
        }
    }
}
