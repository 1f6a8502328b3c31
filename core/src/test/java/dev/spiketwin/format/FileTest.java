package dev.spiketwin.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** A folder to write files in, and settings that collect warnings. */
abstract class FileTest {
    final List<String> warnings = new ArrayList<>();
    final RecordSettings settings = RecordSettings.defaults().withWarnings(warnings::add);

    @TempDir
    Path folder;

    Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
