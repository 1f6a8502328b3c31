package dev.spiketwin.sweep.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.yaml.Yaml;
import dev.spiketwin.internal.Checksums;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A sweep file as it was when it was read. Workers and the report get these bytes, even if it is edited meanwhile. */
public final class Source {
    private final Path file;
    private final byte[] bytes;

    private Source(Path file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    static Source read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Yaml.MAX_BYTES + 1);
            if (bytes.length > Yaml.MAX_BYTES) {
                throw InputException.in(
                        file, "it is too large for a sweep file; expected at most " + Yaml.MAX_BYTES + " bytes");
            }
            return new Source(file, bytes);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    Path file() {
        return file;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    String sha256() {
        return Checksums.sha256(bytes);
    }
}
