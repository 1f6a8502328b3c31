package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file however it was saved: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16
 * without one, a legacy code page, and any line end. It never waits for more input than the line that it returns.
 */
public final class TextLines implements AutoCloseable {
    public static final int MAX_LINE_CHARS = 1 << 20;
    private static final int SNIFFED_BYTES = 4096;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Path file;
    private final Reader reader;
    private final boolean wide;
    private final Charset codePage;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private boolean lineEnded = true;
    private long lineNumber;
    private long firstLegacyLine;

    private TextLines(Path file, InputStream in, Charset codePage) throws IOException {
        this.file = file;
        this.codePage = codePage;

        byte[] head = head(in);
        InputStream source = new SequenceInputStream(new ByteArrayInputStream(head), in);
        Optional<String> advice = Encodings.containerAdvice(head);
        if (advice.isPresent()) {
            in.close();
            throw InputException.in(file, advice.get());
        }
        Optional<Charset> wideCharset = Encodings.wide(head);
        wide = wideCharset.isPresent();
        // Latin-1 passes bytes through unchanged, so that each line can then be decoded by itself.
        reader = new InputStreamReader(
                source, wideCharset.orElse(StandardCharsets.ISO_8859_1).newDecoder());
    }

    /** Opens a file of any size. */
    public static TextLines open(Path file) {
        return open(file, Encodings.LEGACY);
    }

    /** Opens a file whose lines, where they are not Unicode, are in the given code page. */
    public static TextLines open(Path file, Charset codePage) {
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder");
        }
        try {
            return new TextLines(file, Files.newInputStream(file), codePage);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Opens a file whose content the caller keeps in memory, and which therefore has a size limit. */
    public static TextLines open(Path file, long maxBytes) {
        long bytes = BinaryFile.sizeOf(file);
        if (bytes > maxBytes) {
            throw InputException.in(file, "the file has " + bytes + " bytes; expected at most " + maxBytes);
        }
        return open(file);
    }

    /** Reads a stream, which messages call by the given name. */
    public static TextLines of(InputStream in, Path name, Charset codePage) {
        try {
            return new TextLines(name, in, codePage);
        } catch (IOException e) {
            throw InputException.cannotRead(name, e);
        }
    }

    /** The whole text, with every line ended by a line feed, for a parser of XML, YAML or JSON. */
    public static String readAll(Path file, long maxBytes) {
        StringBuilder text = new StringBuilder();
        try (TextLines lines = open(file, maxBytes)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                text.append(line).append('\n');
            }
        }
        return text.toString();
    }

    /** The next line without its line end; null after the last. */
    public @Nullable String next() {
        line.setLength(0);
        boolean plain = true;
        while (position < limit || fill()) {
            if (afterCarriageReturn) {
                afterCarriageReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
            }
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                char c = buffer[position++];
                plain &= c < 0x80 && c != 0 && c != DOS_END_OF_FILE;
            }
            line.append(buffer, start, position - start);
            if (line.length() > MAX_LINE_CHARS) {
                throw InputException.atLine(file, lineNumber + 1, "longer than " + MAX_LINE_CHARS + " characters");
            }
            if (position < limit) {
                afterCarriageReturn = buffer[position++] == '\r';
                return finishLine(plain);
            }
        }
        if (line.isEmpty()) {
            return null;
        }
        lineEnded = false;
        return finishLine(plain);
    }

    /** Whether the next line has arrived whole and is not empty, so that {@link #next} will not wait. */
    public boolean hasLineWaiting() {
        int start = afterCarriageReturn && position < limit && buffer[position] == '\n' ? position + 1 : position;
        for (int i = start; i < limit; i++) {
            if (buffer[i] == '\n' || buffer[i] == '\r') {
                return i > start;
            }
        }
        return false;
    }

    public Path file() {
        return file;
    }

    /** Of the line last returned, counted from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** False if the line last returned stopped at the end of the file, without a line end. */
    public boolean lineEnded() {
        return lineEnded;
    }

    /** The first line so far that was read in the legacy code page; 0 if none. */
    public long firstLegacyLine() {
        return firstLegacyLine;
    }

    /** An error on the line last returned. */
    public InputException error(String problem) {
        return InputException.atLine(file, lineNumber, problem);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private static byte[] head(InputStream in) throws IOException {
        byte[] head = new byte[SNIFFED_BYTES];
        int length = 0;
        // Four bytes settle every byte-order mark; a live stream may have no more yet.
        while (length < 4) {
            int count = in.read(head, length, head.length - length);
            if (count < 0) {
                break;
            }
            length += count;
        }
        return Arrays.copyOf(head, length);
    }

    private boolean fill() {
        try {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
            return limit > 0;
        } catch (CharacterCodingException e) {
            throw InputException.in(file, "the UTF-16 or UTF-32 text is damaged or cut off after line " + lineNumber);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private String finishLine(boolean plain) {
        lineNumber++;
        if (plain) {
            return line.toString();
        }
        String text = wide ? line.toString() : decodeBytes();
        if (text.indexOf(0) >= 0) {
            throw error("there is a zero byte; expected text, not a binary or damaged file");
        }
        // Joined files carry these marks in the middle too.
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "").replace(String.valueOf(DOS_END_OF_FILE), "");
    }

    private String decodeBytes() {
        byte[] bytes = line.toString().getBytes(StandardCharsets.ISO_8859_1);
        Optional<String> unicode = Encodings.utf8(bytes);
        if (unicode.isEmpty() && firstLegacyLine == 0) {
            firstLegacyLine = lineNumber;
        }
        return unicode.orElseGet(
                () -> codePage.equals(Encodings.LEGACY) ? Encodings.mixed(bytes) : new String(bytes, codePage));
    }
}
