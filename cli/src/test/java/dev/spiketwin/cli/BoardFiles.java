package dev.spiketwin.cli;

import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real and made-up files of the board, for the tests of its commands. */
final class BoardFiles {
    private BoardFiles() {}

    static Path real(String name) {
        return Prerequisites.data("dynapse/" + name);
    }

    static Path write(Path file, String... lines) {
        try {
            return Files.writeString(file, String.join("\n", lines) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
