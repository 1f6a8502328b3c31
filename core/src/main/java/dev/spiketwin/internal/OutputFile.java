package dev.spiketwin.internal;

import dev.spiketwin.InputException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.UUID;

/** Writes a file so that it appears whole or not at all. Missing folders are created. */
public final class OutputFile {
    private OutputFile() {}

    /** Produces the content of a file. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    public static void write(Path file, Content<OutputStream> content) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("cannot write " + file + ": it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a device cannot be replaced, only written to.
                writeInPlace(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannotWrite(file, e.getCause() == null ? new IOException(e) : e.getCause());
        }
    }

    /** Writes UTF-8 text. */
    public static void writeText(Path file, Content<Writer> content) {
        write(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    /** Refuses an output that is one of the inputs, under any name or link. */
    public static void requireNotAnInput(Path output, Collection<Path> inputs) {
        for (Path input : inputs) {
            try {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new InputException(
                            "the output " + output + " would replace the input " + input + "; choose another name");
                }
            } catch (IOException e) {
                throw InputException.cannotRead(input, e);
            }
        }
    }

    /** Refuses two outputs of one command that would land on the same file. */
    public static void requireDistinct(Path first, Path second) {
        if (first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize())) {
            throw new InputException("two outputs would both go to " + first + "; choose another name for one");
        }
    }

    private static void replace(Path file, Content<OutputStream> content) throws IOException {
        Path draft = file.resolveSibling(".spiketwin-" + UUID.randomUUID() + ".part");
        Path folder = draft.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            if (Files.exists(folder)) {
                throw new IOException(folder + " is not a folder");
            }
            Files.createDirectories(folder);
        }
        // Covers an interrupt from the keyboard, which skips the finally block.
        draft.toFile().deleteOnExit();
        try {
            writeInPlace(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeInPlace(Path file, Content<OutputStream> content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }
}
