package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gathers a file's bad lines, so that the user can correct them in one go. */
final class Faults {
    private static final int MAX_LISTED = 20;

    private final Path file;
    private final List<String> messages = new ArrayList<>();

    Faults(Path file) {
        this.file = file;
    }

    /** Runs the parsing of one line and notes what it refuses. */
    void check(int line, Runnable parsing) {
        try {
            parsing.run();
        } catch (InputException e) {
            if (messages.size() == MAX_LISTED) {
                messages.add("more bad lines follow");
                throwIfAny();
            }
            messages.add(String.valueOf(InputException.atLine(file, line, String.valueOf(e.getMessage()))
                    .getMessage()));
        }
    }

    void throwIfAny() {
        if (!messages.isEmpty()) {
            throw new InputException(String.join("\n", messages));
        }
    }
}
