package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.nio.file.Path;

/** Limits on what is held in memory, whatever the format. */
public final class Limits {
    /** More than a week of heartbeats. */
    public static final int MAX_ANNOTATIONS = 1_500_000;

    private Limits() {}

    public static void requireRoomForAnnotation(int held, Path file) {
        if (held >= MAX_ANNOTATIONS) {
            throw InputException.in(file, "it has more than " + MAX_ANNOTATIONS + " annotations; split the record");
        }
    }
}
