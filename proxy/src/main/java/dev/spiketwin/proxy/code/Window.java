package dev.spiketwin.proxy.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** What the decoders need of a port's spikes in one window: how many each address fired, and when first. */
public final class Window {
    private final long lengthUs;
    private final int[] counts;
    private final long[] firstUs;
    private long startUs;
    private long total;

    public Window(int addresses, long startUs, long lengthUs) {
        this.startUs = startUs;
        this.lengthUs = lengthUs;
        counts = new int[addresses];
        firstUs = new long[addresses];
    }

    /** Takes spikes in order of time, and ignores those before the window. */
    public void add(long timeUs, int address) {
        if (timeUs >= startUs) {
            total++;
            if (counts[address]++ == 0) {
                firstUs[address] = timeUs - startUs;
            }
        }
    }

    public long endUs() {
        return startUs + lengthUs;
    }

    /** Becomes the next window. */
    public void moveOn() {
        startUs += lengthUs;
        total = 0;
        Arrays.fill(counts, 0);
    }

    long total() {
        return total;
    }

    double[] ratesHz() {
        return Arrays.stream(counts)
                .mapToDouble(count -> 1e6 * count / (double) lengthUs)
                .toArray();
    }

    int addresses() {
        return counts.length;
    }

    /** From the window's start; empty for a silent address. */
    OptionalLong firstUs(int address) {
        return counts[address] == 0 ? OptionalLong.empty() : OptionalLong.of(firstUs[address]);
    }

    List<Integer> active() {
        return IntStream.range(0, counts.length)
                .filter(address -> counts[address] > 0)
                .boxed()
                .toList();
    }

    /** The active addresses by their first spike, and those of one time by address. */
    List<Integer> ranked() {
        return active().stream()
                .sorted(Comparator.comparingLong(address -> firstUs[address]))
                .toList();
    }

    /** Groups of addresses, each in rising order, whose first spikes lie within a tolerance of the group's earliest. */
    List<List<Integer>> groups(long toleranceUs) {
        List<List<Integer>> groups = new ArrayList<>();
        long earliestUs = 0;
        for (int address : ranked()) {
            if (groups.isEmpty() || firstUs[address] - earliestUs > toleranceUs) {
                groups.add(new ArrayList<>());
                earliestUs = firstUs[address];
            }
            groups.get(groups.size() - 1).add(address);
        }
        groups.forEach(Collections::sort);
        return groups;
    }
}
