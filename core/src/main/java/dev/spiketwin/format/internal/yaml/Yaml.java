package dev.spiketwin.format.internal.yaml;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.json.Field;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a YAML or JSON document, however it was saved, into fields that know their lines. */
public final class Yaml {
    public static final int MAX_BYTES = 1 << 20;

    private Yaml() {}

    public static Field read(Path file) {
        return read(TextLines.open(file, MAX_BYTES));
    }

    /** Reads bytes, such as the body of a request, which messages call by a name. */
    public static Field read(byte[] bytes, String name) {
        if (bytes.length > MAX_BYTES) {
            throw new InputException(name + " has " + bytes.length + " bytes; expected at most " + MAX_BYTES);
        }
        return read(TextLines.of(new ByteArrayInputStream(bytes), Path.of(name), Encodings.LEGACY));
    }

    private static Field read(TextLines source) {
        List<String> lines = new ArrayList<>();
        try (source) {
            for (String line = source.next(); line != null; line = source.next()) {
                lines.add(line);
            }
        }
        Path file = source.file();
        return JsonText.read(String.join("\n", lines), file)
                .orElseGet(() -> YamlText.read(Typography.plain(lines, file), file));
    }
}
