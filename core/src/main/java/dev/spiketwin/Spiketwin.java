package dev.spiketwin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Facts about this build of the library. */
public final class Spiketwin {
    private Spiketwin() {}

    /** The version that models and reports record. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Spiketwin.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
