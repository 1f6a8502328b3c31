package dev.spiketwin.format.internal.yaml;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.json.Field;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a YAML or JSON document, however it was saved, into fields that know their lines. */
public final class Yaml {
    public static final int MAX_BYTES = 1 << 20;

    /** Comes along when a document is copied from Markdown. */
    private static final Pattern FENCE = Pattern.compile("```\\w*+\\s*+");

    private static final Pattern LETTER_OUTSIDE_A_COMMENT = Pattern.compile("[\\p{ASCII}&&[^#]]*+\\P{ASCII}");

    private Yaml() {}

    /** Warns if it has to guess the code page of a value. */
    public static Field read(Path file, Consumer<String> warnings) {
        return read(TextLines.open(file, MAX_BYTES), warnings);
    }

    /** Reads bytes, such as the body of a request, which messages call by a name. */
    public static Field read(byte[] bytes, String name) {
        return read(bytes, name, warning -> {});
    }

    public static Field read(byte[] bytes, String name, Consumer<String> warnings) {
        if (bytes.length > MAX_BYTES) {
            throw new InputException(name + " has " + bytes.length + " bytes; expected at most " + MAX_BYTES);
        }
        return read(TextLines.of(new ByteArrayInputStream(bytes), Path.of(name), Encodings.LEGACY), warnings);
    }

    private static Field read(TextLines source, Consumer<String> warnings) {
        List<String> lines = new ArrayList<>();
        try (source) {
            for (String line = source.next(); line != null; line = source.next()) {
                lines.add(FENCE.matcher(line).matches() ? "" : line);
            }
        }
        Path file = source.file();
        boolean guessed = source.firstLegacyLine() > 0
                && lines.stream()
                        .anyMatch(line -> LETTER_OUTSIDE_A_COMMENT.matcher(line).lookingAt());
        String guess = "line " + source.firstLegacyLine() + " is not Unicode, and was read as " + Encodings.LEGACY
                + "; if letters come out wrong, save the file as UTF-8";
        try {
            Field document = JsonText.read(String.join("\n", lines), file)
                    .orElseGet(() -> YamlText.read(Typography.plain(lines, file), file));
            if (guessed) {
                warnings.accept(file + ": " + guess);
            }
            return document;
        } catch (InputException e) {
            throw guessed ? new InputException(e.getMessage() + " (" + guess + ")", e) : e;
        }
    }
}
