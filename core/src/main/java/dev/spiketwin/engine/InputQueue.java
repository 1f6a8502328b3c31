package dev.spiketwin.engine;

import java.util.Arrays;

/** Injected spikes that wait for their step, in order of step and then of arrival. */
final class InputQueue {
    private long[] ticks = new long[16];
    private int[] channels = new int[16];
    private int first;
    private int end;

    void add(long tick, int channel) {
        if (end == ticks.length) {
            compact(Math.max(ticks.length, 2 * (end - first)));
        }
        int position = end++;
        for (; position > first && ticks[position - 1] > tick; position--) {
            ticks[position] = ticks[position - 1];
            channels[position] = channels[position - 1];
        }
        ticks[position] = tick;
        channels[position] = channel;
    }

    void takeDue(long tick, IndexList due) {
        while (first < end && ticks[first] == tick) {
            due.add(channels[first++]);
        }
    }

    void clear() {
        first = 0;
        end = 0;
    }

    void exchange(StateExchange state) {
        int waiting = state.count(end - first);
        compact(Math.max(ticks.length, waiting));
        end = waiting;
        state.longs(ticks, end);
        state.ints(channels, end);
    }

    private void compact(int capacity) {
        System.arraycopy(ticks, first, ticks, 0, end - first);
        System.arraycopy(channels, first, channels, 0, end - first);
        end -= first;
        first = 0;
        if (capacity > ticks.length) {
            ticks = Arrays.copyOf(ticks, capacity);
            channels = Arrays.copyOf(channels, capacity);
        }
    }
}
