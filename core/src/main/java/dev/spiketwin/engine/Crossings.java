package dev.spiketwin.engine;

import java.util.Arrays;

/**
 * Finds the few neurons above their threshold. Comparisons do not vectorise on JDK 17, but Arrays.mismatch is a
 * vectorised intrinsic, so a kernel writes a row of marks that are 0 below the threshold, and this searches it.
 */
final class Crossings {
    /** On a tile, one mark serves a neuron and the one this much further, which halves the search. */
    static final int HALF = Tile.NEURONS / 2;

    private static final float[] ZEROS = new float[Tile.NEURONS];

    private Crossings() {}

    /** Not 0 if the membrane is above the threshold by any amount. */
    static float mark(float aboveThreshold) {
        return aboveThreshold + Math.abs(aboveThreshold);
    }

    /** The factor keeps the two terms unlike. JDK 17 confuses like ones, and then leaves the loop unvectorised. */
    static float mark(float firstAboveThreshold, float secondAboveThreshold) {
        return mark(firstAboveThreshold) + 3 * mark(secondAboveThreshold);
    }

    /** Lists the positions of the marks that are not 0, counted from the first. */
    static void find(float[] marks, int first, int count, IndexList found) {
        found.clear();
        for (int position = 0; position < count; ) {
            int length = Math.min(ZEROS.length, count - position);
            int skipped = Arrays.mismatch(marks, first + position, first + position + length, ZEROS, 0, length);
            if (skipped < 0) {
                position += length;
            } else {
                found.add(position + skipped);
                position += skipped + 1;
            }
        }
    }
}
