package dev.spiketwin.format.internal.json;

import dev.spiketwin.InputException;

/** A wrong value in a document, with its path for those who show it apart from the message. */
public final class FieldException extends InputException {
    private final String path;

    FieldException(String path, String message) {
        super(message);
        this.path = path;
    }

    /** Such as "validation.trials" or "rejectMs[2]"; empty for the whole document. */
    public String path() {
        return path;
    }
}
