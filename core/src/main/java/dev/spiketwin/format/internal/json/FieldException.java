package dev.spiketwin.format.internal.json;

import dev.spiketwin.InputException;

/** A wrong value in a document, with its path for those who show it apart from the message. */
public final class FieldException extends InputException {
    private final String path;
    private final boolean unknownKey;

    FieldException(String path, boolean unknownKey, String message) {
        super(message);
        this.path = path;
        this.unknownKey = unknownKey;
    }

    /** Whether the key is at fault, and not its value. */
    public boolean isUnknownKey() {
        return unknownKey;
    }

    /** Such as "validation.trials" or "rejectMs[2]"; empty for the whole document. */
    public String path() {
        return path;
    }
}
