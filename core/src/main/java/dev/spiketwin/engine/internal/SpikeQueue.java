package dev.spiketwin.engine.internal;

import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;

/** Spikes that wait for their time, in order of time and then of arrival. Adding in time order is cheapest. */
public final class SpikeQueue {
    private static final int NEARBY = 64;

    private long[] timesMicros = new long[16];
    private int[] addresses = new int[16];
    private int first;
    private int end;
    private boolean sorted = true;

    public void add(long timeMicros, int address) {
        if (end == timesMicros.length) {
            makeRoom();
        }
        int position = end++;
        // Nearby disorder is mended at once. Far disorder, as from a second spike train, waits for one sort.
        sorted &= position - first <= NEARBY || timesMicros[position - NEARBY] <= timeMicros;
        for (; sorted && position > first && timesMicros[position - 1] > timeMicros; position--) {
            timesMicros[position] = timesMicros[position - 1];
            addresses[position] = addresses[position - 1];
        }
        timesMicros[position] = timeMicros;
        addresses[position] = address;
    }

    public int size() {
        return end - first;
    }

    /** The time of a waiting spike. Adding them in the order of their positions makes an equal queue. */
    public long timeMicros(int position) {
        return timesMicros[first + position];
    }

    public int address(int position) {
        return addresses[first + position];
    }

    /** Removes the spikes before a time and hands them on. */
    public void takeBefore(long timeMicros, SpikeSink sink) {
        if (!sorted) {
            sort();
        }
        for (; first < end && timesMicros[first] < timeMicros; first++) {
            sink.accept(timesMicros[first], addresses[first]);
        }
    }

    public void clear() {
        first = 0;
        end = 0;
        sorted = true;
    }

    private void sort() {
        Spikes.Builder waiting = Spikes.builder();
        for (int i = first; i < end; i++) {
            waiting.accept(timesMicros[i], addresses[i]);
        }
        clear();
        waiting.build().forEach(this::add);
    }

    private void makeRoom() {
        int size = size();
        if (2 * size > timesMicros.length) {
            timesMicros = Arrays.copyOf(timesMicros, 2 * size);
            addresses = Arrays.copyOf(addresses, 2 * size);
        }
        System.arraycopy(timesMicros, first, timesMicros, 0, size);
        System.arraycopy(addresses, first, addresses, 0, size);
        first = 0;
        end = size;
    }
}
