package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.nio.file.Path;

/** Limits on the gaps in a record, whatever its format. */
public final class Limits {
    private static final int MAX_GAPS = 200_000;
    private static final long MAX_MISSING_SAMPLES = 10_000_000;

    private Limits() {}

    /** How many samples gaps may add to those stored, so that one wrong time does not add years. */
    public static long maxMissingSamples(long storedSamples) {
        return Math.max(MAX_MISSING_SAMPLES, 10 * storedSamples);
    }

    public static void requireRoomForGap(int held, Path file) {
        if (held >= MAX_GAPS) {
            throw InputException.in(file, "its times have more than " + MAX_GAPS + " gaps; expected even sampling");
        }
    }
}
