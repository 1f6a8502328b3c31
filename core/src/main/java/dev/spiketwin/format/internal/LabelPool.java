package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Keeps one copy of each label that a file uses, and bounds the memory that its labels take. */
public final class LabelPool {
    /** A week of heartbeats at 100 a minute. */
    private static final int MAX_LABELS = 1_000_000;

    private static final int MAX_DISTINCT = 200_000;
    private static final long MAX_DISTINCT_CHARS = 10_000_000;

    private final Path file;
    private final Map<String, String> distinct = new HashMap<>();
    private long distinctChars;
    private int count;

    public LabelPool(Path file) {
        this.file = file;
    }

    /** Counts one more use of a label, and returns the copy to keep. */
    public String add(String label) {
        if (++count > MAX_LABELS) {
            throw InputException.in(file, "it has more than " + MAX_LABELS + " labels; split it");
        }
        String known = distinct.putIfAbsent(label, label);
        distinctChars += known == null ? label.length() : 0;
        if (distinct.size() > MAX_DISTINCT || distinctChars > MAX_DISTINCT_CHARS) {
            throw InputException.in(
                    file,
                    "it has more than " + MAX_DISTINCT + " different labels or " + MAX_DISTINCT_CHARS
                            + " characters of them; split it");
        }
        return known == null ? label : known;
    }
}
