package dev.spiketwin.proxy.store;

import dev.spiketwin.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that one server has to itself. The lock ends with the process, however that ends. */
final class StoreFolder implements AutoCloseable {
    /** Closing a second channel to a locked file would release this process's lock, so none is opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;
    private final boolean temporary;

    private StoreFolder(Path path, FileChannel lock, boolean temporary) {
        this.path = path;
        this.lock = lock;
        this.temporary = temporary;
    }

    /** Takes a folder, or without one a temporary folder that is removed on closing. */
    static StoreFolder take(@Nullable Path folder) {
        if (folder != null && Files.isRegularFile(folder)) {
            throw InputException.in(folder, "it is a file; expected a folder for the store");
        }
        try {
            Path path = folder == null ? Files.createTempDirectory("spiketwin-store") : folder;
            path = (Files.isDirectory(path) ? path : Files.createDirectories(path)).toRealPath();
            return new StoreFolder(path, lock(path), folder == null);
        } catch (IOException e) {
            throw InputException.cannotWrite(
                    folder == null ? Path.of(System.getProperty("java.io.tmpdir")) : folder, e);
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        synchronized (HELD) {
            if (!HELD.contains(folder)) {
                FileChannel lock =
                        FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (lock.tryLock() != null) {
                    HELD.add(folder);
                    return lock;
                }
                lock.close();
            }
        }
        throw InputException.in(folder, "another server is using this store; stop it, or choose another folder");
    }

    Path database() {
        return path.resolve("spiketwin.db");
    }

    @Override
    public void close() {
        try {
            lock.close();
            HELD.remove(path);
            if (temporary) {
                try (Stream<Path> files = Files.list(path)) {
                    for (Path file : files.toList()) {
                        Files.delete(file);
                    }
                }
                Files.delete(path);
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(path, e);
        }
    }
}
