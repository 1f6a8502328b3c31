package dev.spiketwin;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Bad input: a file, a value or a request that the user can correct. The message alone says how. */
public class InputException extends IllegalArgumentException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** A problem with a file as a whole. */
    public static InputException in(Path file, String problem) {
        return new InputException(file + ": " + problem);
    }

    /** A problem on a line of a text file, counted from 1. */
    public static InputException atLine(Path file, long line, String problem) {
        return new InputException(file + ", line " + line + ": " + problem);
    }

    /** A problem at an offset of a binary file, counted from 0. */
    public static InputException atByte(Path file, long offset, String problem) {
        return new InputException(file + ", byte " + offset + ": " + problem);
    }

    public static InputException cannotRead(Path file, IOException cause) {
        return new InputException("cannot read " + file + ": " + reason(cause), cause);
    }

    public static InputException cannotWrite(Path file, IOException cause) {
        return new InputException("cannot write " + file + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
