package dev.spiketwin.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Checksums;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** What the inputs held when a sweep started. Records are read as the runs go, so it can tell a later change too. */
final class InputChecksums {
    private final Map<String, String> byName = new TreeMap<>();
    private final Map<Path, String> byFile = new TreeMap<>();
    private final Map<Path, Stamp> stamps = new ConcurrentHashMap<>();

    InputChecksums(Map<String, Set<Path>> files) {
        files.forEach((name, paths) -> {
            MessageDigest digest = Checksums.newDigest();
            for (Path path : paths) {
                stamps.computeIfAbsent(path, Stamp::of);
                digest.update((path.getFileName() + "\n" + byFile.computeIfAbsent(path, Checksums::sha256) + "\n")
                        .getBytes(UTF_8));
            }
            byName.put(name, Checksums.finish(digest));
        });
    }

    /** One for each name in the sweep file, over all the files that it stands for. */
    Map<String, String> byName() {
        return byName;
    }

    Map<Path, String> byFile() {
        return byFile;
    }

    /** Reads only the files whose size or time is new. */
    void requireUnchanged() {
        stamps.forEach((file, stamp) -> {
            Stamp now = Stamp.of(file);
            if (!now.equals(stamp)) {
                if (!Checksums.sha256(file).equals(byFile.get(file))) {
                    throw InputException.in(
                            file,
                            "it changed while the sweep ran. The runs from before that are kept;"
                                    + " restore the file to go on, or choose another folder");
                }
                stamps.put(file, now);
            }
        });
    }

    private record Stamp(long size, FileTime modified) {
        static Stamp of(Path file) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                return new Stamp(attributes.size(), attributes.lastModifiedTime());
            } catch (IOException e) {
                throw InputException.cannotRead(file, e);
            }
        }
    }
}
