package dev.spiketwin.objective.internal;

import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.yaml.TypedPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an objective comes from. Every path in it is resolved here, and one from a request resolves none. */
public final class Origin {
    final WarningLog warnings = new WarningLog();

    /** The files that were read, which no output may replace. */
    final List<Path> files = new ArrayList<>();

    /** How much signal has been made up so far, which a few bytes could otherwise make endless. */
    double syntheticSeconds;

    private final @Nullable Path file;

    private Origin(@Nullable Path file) {
        this.file = file;
    }

    public static Origin of(Path file) {
        Origin origin = new Origin(file);
        origin.files.add(file);
        return origin;
    }

    public static Origin request() {
        return new Origin(null);
    }

    /** What reading the objective and its recordings has survived so far. */
    public List<String> warnings() {
        return warnings.list();
    }

    Path path(Field field) {
        if (file == null) {
            throw field.error(field.path() + " names a file, and the service reads none; send the samples themselves");
        }
        return TypedPaths.resolve(field, file);
    }
}
