package dev.spiketwin.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Pairs found events with annotated ones, one to one, the closest pairs first. */
final class Pairing {
    static final int UNPAIRED = -1;

    /** The match window of ANSI/AAMI EC57, with room for the rounding of times. */
    static final double WINDOW_SECONDS = 0.150 + 1e-9;

    private record Pair(int reference, int found, double distance) {}

    private Pairing() {}

    /** For each found time, the index of its reference time or {@link #UNPAIRED}. Both arrays ascend. */
    static int[] of(double[] referenceSeconds, double[] foundSeconds) {
        List<Pair> pairs = new ArrayList<>();
        int first = 0;
        for (int found = 0; found < foundSeconds.length; found++) {
            double time = foundSeconds[found];
            while (first < referenceSeconds.length && referenceSeconds[first] < time - WINDOW_SECONDS) {
                first++;
            }
            for (int i = first; i < referenceSeconds.length && referenceSeconds[i] <= time + WINDOW_SECONDS; i++) {
                pairs.add(new Pair(i, found, Math.abs(referenceSeconds[i] - time)));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        int[] partners = new int[foundSeconds.length];
        Arrays.fill(partners, UNPAIRED);
        boolean[] taken = new boolean[referenceSeconds.length];
        for (Pair pair : pairs) {
            if (!taken[pair.reference()] && partners[pair.found()] == UNPAIRED) {
                taken[pair.reference()] = true;
                partners[pair.found()] = pair.reference();
            }
        }
        return partners;
    }
}
