package dev.spiketwin.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.json.Field;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The finished runs of one folder, in a file that is only ever added to. An open journal is locked, by a lock that
 * ends with the process however that ends. docs/sweeps.md describes the lines.
 */
final class Journal implements AutoCloseable {
    private static final String FORMAT = "spiketwin-sweep-journal";
    private static final int FORMAT_VERSION = 1;

    /** A written line survives the process. Against a power cut, waiting for the disk this often is enough. */
    private static final long SYNC_NANOS = 1_000_000_000;

    /** Closing a second handle on a file would give up the first one's lock, so this JVM never opens one. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final Path realFile;
    private final RandomAccessFile data;
    private final Map<String, String> checksums = new TreeMap<>();
    private final Map<Map<String, String>, RunResult> results = new LinkedHashMap<>();
    private String task = "";
    private long wholeBytes;
    private long syncedNanos = System.nanoTime();

    private Journal(Path file, Path realFile) throws IOException {
        this.file = file;
        this.realFile = realFile;
        data = new RandomAccessFile(file.toFile(), "rw");
    }

    /** Locks and reads a journal, or an empty one that it creates. Nothing is written before {@link #begin}. */
    static Journal open(Path file, Consumer<String> warnings) {
        try {
            Journal journal = locked(file);
            try {
                journal.read(warnings);
                return journal;
            } catch (IOException | RuntimeException e) {
                journal.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        }
    }

    private static Journal locked(Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path realFile = folder.toRealPath().resolve(file.getFileName());
        if (!OPEN.add(realFile)) {
            throw inUse(file);
        }
        try {
            return new Journal(file, realFile);
        } catch (IOException e) {
            OPEN.remove(realFile);
            throw e;
        }
    }

    private static InputException inUse(Path file) {
        return InputException.in(
                file, "another sweep is running in this folder; wait for it, or choose another folder");
    }

    private void read(Consumer<String> warnings) throws IOException {
        if (data.getChannel().tryLock() == null) {
            throw inUse(file);
        }
        // Not closed, since that would close the journal.
        InputStream in = new BufferedInputStream(Channels.newInputStream(data.getChannel()));
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long number = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.write(next);
            if (next == '\n') {
                readLine(line.toString(UTF_8), ++number, warnings);
                wholeBytes += line.size();
                line.reset();
            }
        }
        // What follows the last line feed was being written when a sweep was killed, unless the file is no journal.
        String torn = line.toString(UTF_8).replace("\0", "");
        String start = "{\"format\":\"" + FORMAT;
        if (number == 0 && !start.startsWith(torn) && !torn.startsWith(start)) {
            throw notAJournal();
        }
    }

    private void readLine(String text, long number, Consumer<String> warnings) {
        if (number == 1) {
            readHeader(text.replace("\uFEFF", ""));
        } else if (!text.isBlank()) {
            try {
                Field line = JsonLines.parse(text);
                if (line.has("inputs")) {
                    checksums.putAll(line.get("inputs").map(Field::text));
                } else {
                    results.put(line.get("settings").map(Field::text), RunResult.fromJson(line));
                }
            } catch (InputException e) {
                if (number == 2 || text.contains("\"inputs\"")) {
                    throw InputException.atLine(
                            file,
                            number,
                            "the checksums of the inputs are damaged, so the runs cannot be trusted; choose another folder");
                }
                warnings.accept(file + ", line " + number + ": it is damaged and is left out: " + e.getMessage());
            }
        }
    }

    private void readHeader(String text) {
        JsonNode header;
        try {
            header = JsonLines.parse(text).node();
        } catch (InputException e) {
            throw notAJournal();
        }
        int version = header.path("format_version").asInt();
        task = header.path("task").asText();
        if (!header.path("format").asText().equals(FORMAT) || version < 1 || task.isEmpty()) {
            throw notAJournal();
        }
        if (version > FORMAT_VERSION) {
            throw InputException.in(
                    file,
                    "its format version is " + version + ", and this release reads version " + FORMAT_VERSION
                            + "; use a newer Spiketwin");
        }
    }

    private InputException notAJournal() {
        return InputException.in(file, "it is not a sweep's journal; choose another folder");
    }

    String task() {
        return task;
    }

    /** Of the inputs that the runs were made from, by name. */
    Map<String, String> checksums() {
        return checksums;
    }

    /** By {@linkplain Settings#identity identity}. A later line for a run replaces an earlier one. */
    Map<Map<String, String>, RunResult> results() {
        return results;
    }

    /** Drops a torn line and records the inputs that are new. A journal without runs starts afresh. */
    synchronized void begin(String taskName, Map<String, String> inputChecksums) {
        try {
            data.setLength(results.isEmpty() ? 0 : wholeBytes);
            data.seek(data.length());
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        }
        if (results.isEmpty()) {
            checksums.clear();
            task = taskName;
            append(JsonNodeFactory.instance
                    .objectNode()
                    .put("format", FORMAT)
                    .put("format_version", FORMAT_VERSION)
                    .put("task", task));
        }
        if (results.isEmpty() || !checksums.equals(inputChecksums)) {
            checksums.putAll(inputChecksums);
            append(JsonNodeFactory.instance.objectNode().set("inputs", JsonLines.objectOf(inputChecksums)));
        }
    }

    synchronized void add(Map<String, String> identity, RunResult result) {
        ObjectNode line = JsonNodeFactory.instance.objectNode();
        line.set("settings", JsonLines.objectOf(identity));
        append(line.setAll(result.toJson()));
        results.put(identity, result);
    }

    private void append(JsonNode line) {
        try {
            data.write((JsonLines.format(line) + "\n").getBytes(UTF_8));
            if (System.nanoTime() - syncedNanos > SYNC_NANOS) {
                data.getFD().sync();
                syncedNanos = System.nanoTime();
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            data.close();
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        } finally {
            OPEN.remove(realFile);
        }
    }
}
