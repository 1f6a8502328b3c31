package dev.spiketwin.engine;

import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;

/** The neurons that fired in one step. It is reused, so it stops allocating once it has seen its busiest step. */
final class IndexList implements SpikeSink {
    private int[] indices = new int[8];
    private int size;

    void add(int index) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, 2 * size);
        }
        indices[size++] = index;
    }

    void addAll(IndexList others, int offset) {
        for (int i = 0; i < others.size; i++) {
            add(others.indices[i] + offset);
        }
    }

    @Override
    public void accept(long timeMicros, int address) {
        add(address);
    }

    int get(int position) {
        return indices[position];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    void exchange(StateExchange state) {
        size = state.count(size);
        indices = Arrays.copyOf(indices, Math.max(size, indices.length));
        state.ints(indices, size);
    }
}
