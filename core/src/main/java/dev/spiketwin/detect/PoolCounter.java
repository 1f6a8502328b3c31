package dev.spiketwin.detect;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;
import java.util.List;

/** Counts the spikes of each pool of neurons. Other neurons, such as a board's markers, are passed over. */
final class PoolCounter implements SpikeSink {
    private static final int NO_POOL = -1;

    private final int[] poolOfNeuron = new int[NeuronAddress.NEURONS];
    private final int[] counts;
    private final SpikeSink observer;

    PoolCounter(List<List<Integer>> pools, SpikeSink observer) {
        this.observer = observer;
        counts = new int[pools.size()];
        Arrays.fill(poolOfNeuron, NO_POOL);
        for (int pool = 0; pool < pools.size(); pool++) {
            for (int neuron : pools.get(pool)) {
                poolOfNeuron[neuron] = pool;
            }
        }
    }

    @Override
    public void accept(long timeMicros, int neuron) {
        if (neuron >= 0 && neuron < poolOfNeuron.length && poolOfNeuron[neuron] != NO_POOL) {
            counts[poolOfNeuron[neuron]]++;
            observer.accept(timeMicros, neuron);
        }
    }

    /** Hands the counts over and starts again from 0. */
    void drainTo(short[] activity) {
        for (int pool = 0; pool < counts.length; pool++) {
            activity[pool] = (short) Math.min(Short.MAX_VALUE, counts[pool]);
            counts[pool] = 0;
        }
    }
}
