package dev.spiketwin.format.internal.json;

import java.util.Map;

/**
 * Where a value stands in a file that somebody typed.
 *
 * @param document what messages call the file
 * @param line counted from 1
 * @param spelling of a single value as it was typed, so that the name 007 is not the number 7
 * @param parts by key, or by index for a list
 */
public record Place(String document, int line, String spelling, Map<String, Place> parts) {
    /** For a document that a program wrote, where a value's path says enough and its type is meant. */
    static final Place NOWHERE = new Place("", 0, "", Map.of());

    boolean isTyped() {
        return line > 0;
    }

    /** A part that is missing is placed where it should have been. */
    Place part(String key) {
        Place part = parts.get(key);
        return part != null ? part : isTyped() ? new Place(document, line, "", Map.of()) : NOWHERE;
    }

    public String prefix() {
        return isTyped() ? document + ", line " + line + ": " : "";
    }
}
