package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.spike.Spikes;

/** Recent values in order of time: the addresses of a port's spikes, or a signal's samples. */
final class Tape {
    /** Receives one entry. */
    interface Reader {
        void accept(long timeUs, double value);
    }

    /** Twice what can be queued, and more than a full board can fire in one slice of a run. */
    private static final int MAX_ENTRIES = 2 * Limits.QUEUED;

    private static final int MIN_CAPACITY = 64;

    private long[] timesUs = new long[MIN_CAPACITY];
    private double[] values = new double[MIN_CAPACITY];
    private int first;
    private int end;
    private long keptFromUs;

    Tape(long startUs) {
        keptFromUs = startUs;
    }

    /** Cheap for an entry that is in order or nearly so. */
    void add(long timeUs, double value) {
        if (end == timesUs.length) {
            compact();
        }
        int position = end++;
        for (; position > first && timesUs[position - 1] > timeUs; position--) {
            timesUs[position] = timesUs[position - 1];
            values[position] = values[position - 1];
        }
        timesUs[position] = timeUs;
        values[position] = value;
    }

    /** Reads from one time up to, but not at, another. */
    void read(long fromUs, long toUs, Reader reader) {
        for (int i = indexFrom(fromUs); i < end && timesUs[i] < toUs; i++) {
            reader.accept(timesUs[i], values[i]);
        }
    }

    Spikes spikes(long fromUs, long toUs) {
        Spikes.Builder spikes = Spikes.builder();
        read(fromUs, toUs, (timeUs, address) -> spikes.accept(timeUs, (int) address));
        return spikes.build();
    }

    int countFrom(long timeUs) {
        return end - indexFrom(timeUs);
    }

    /** Where a stretch must end to hold about a number of entries. Those of one time stay together. */
    long endOfPageUs(long fromUs, int entries) {
        int last = indexFrom(fromUs) + entries - 1;
        return last < end ? timesUs[last] + 1 : Long.MAX_VALUE;
    }

    /** From when on nothing has been forgotten. */
    long keptFromUs() {
        return keptFromUs;
    }

    /** Forgets what is older than one time, and, if there is too much, also what is older than another. */
    void forget(long beforeUs, long atMostBeforeUs) {
        long cutUs = end - first > MAX_ENTRIES ? Math.min(atMostBeforeUs, timesUs[end - MAX_ENTRIES]) : 0;
        keptFromUs = Math.max(keptFromUs, Math.max(beforeUs, cutUs));
        while (first < end && timesUs[first] < keptFromUs) {
            first++;
        }
        if (isRoomy()) {
            compact();
        }
    }

    private int indexFrom(long timeUs) {
        int low = first;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (timesUs[middle] < timeUs) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Moves the entries to the front. A steady stream keeps its arrays, and a large batch gives its memory back. */
    private void compact() {
        int size = end - first;
        boolean suits = size < timesUs.length - timesUs.length / 4 && !isRoomy();
        int capacity = Math.max(MIN_CAPACITY, size + size / 2);
        long[] newTimesUs = suits ? timesUs : new long[capacity];
        double[] newValues = suits ? values : new double[capacity];
        System.arraycopy(timesUs, first, newTimesUs, 0, size);
        System.arraycopy(values, first, newValues, 0, size);
        timesUs = newTimesUs;
        values = newValues;
        first = 0;
        end = size;
    }

    private boolean isRoomy() {
        return timesUs.length > 4 * Math.max(MIN_CAPACITY, end - first);
    }
}
