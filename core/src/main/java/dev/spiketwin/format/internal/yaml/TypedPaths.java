package dev.spiketwin.format.internal.yaml;

import dev.spiketwin.format.internal.json.Field;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The paths that a document names. */
public final class TypedPaths {
    private TypedPaths() {}

    /** Counts from the document's folder, or from the home folder after ~. A backslash separates names too. */
    public static Path resolve(Field field, Path document) {
        String typed = field.text().strip();
        if (typed.isEmpty()) {
            throw field.wrong("a path");
        }
        try {
            if (Files.exists(document.resolveSibling(typed))) {
                return document.resolveSibling(typed);
            }
            String path = typed.replace('\\', '/');
            return path.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), path.substring(2))
                    : document.resolveSibling(path);
        } catch (InvalidPathException e) {
            throw field.wrong("a path");
        }
    }
}
