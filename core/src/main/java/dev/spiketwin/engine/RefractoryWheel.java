package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import java.util.Arrays;

/** Which neurons are refractory, on a timing wheel, so that a step costs only the neurons that it releases. */
final class RefractoryWheel {
    private static final int SLOTS = 256;
    private static final int NONE = -1;
    private static final long FREE = -1;

    private final long[] refractoryTicks;
    private final long[] releaseTick;
    private final int[] firstInSlot = new int[SLOTS];
    private final int[] nextInSlot;
    private final IndexList released = new IndexList();

    RefractoryWheel(PerNeuron values, NeuronParameter refractorySeconds) {
        releaseTick = new long[values.size];
        nextInSlot = new int[values.size];
        refractoryTicks = new long[values.size];
        Arrays.setAll(
                refractoryTicks, i -> Math.max(1, Math.round(values.value(refractorySeconds, i) / values.stepSeconds)));
    }

    void hold(int neuron, long tick) {
        releaseTick[neuron] = tick + refractoryTicks[neuron];
        schedule(neuron);
    }

    boolean isHeld(int neuron) {
        return releaseTick[neuron] != FREE;
    }

    /** Frees the neurons whose time ends as this step begins. The list lasts until the next call. */
    IndexList release(long tick) {
        released.clear();
        int slot = (int) (tick & (SLOTS - 1));
        int neuron = firstInSlot[slot];
        firstInSlot[slot] = NONE;
        while (neuron != NONE) {
            int next = nextInSlot[neuron];
            if (releaseTick[neuron] == tick) {
                releaseTick[neuron] = FREE;
                released.add(neuron);
            } else {
                schedule(neuron);
            }
            neuron = next;
        }
        return released;
    }

    private void schedule(int neuron) {
        int slot = (int) (releaseTick[neuron] & (SLOTS - 1));
        nextInSlot[neuron] = firstInSlot[slot];
        firstInSlot[slot] = neuron;
    }

    void reset() {
        Arrays.fill(releaseTick, FREE);
        Arrays.fill(firstInSlot, NONE);
    }

    void exchange(StateExchange state) {
        state.longs(releaseTick, releaseTick.length);
        Arrays.fill(firstInSlot, NONE);
        for (int neuron = 0; neuron < releaseTick.length; neuron++) {
            if (isHeld(neuron)) {
                schedule(neuron);
            }
        }
    }
}
