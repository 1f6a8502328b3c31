package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text lines that open a recording. Unknown lines are kept as they are. Immutable. */
public final class AedatHeader {
    /** For a recording that no board made. Its start time is fixed, so that equal spikes give equal files. */
    public static final AedatHeader DEFAULT = new AedatHeader(
            List.of("#Format: RAW", "#Source 1: DYNAPSE", "#Start-Time: 1970-01-01 00:00:00 (TZ+0000)"));

    private static final String VERSION_PREFIX = "#!AER-DAT";
    private static final String FIRST_LINE = VERSION_PREFIX + "3.1";
    private static final String LAST_LINE = "#!END-HEADER";
    private static final int MAX_BYTES = 16 << 20;

    // One char a byte, since the format names no encoding and every byte must survive a copy.
    private final List<String> rawLines;

    private AedatHeader(List<String> rawLines) {
        this.rawLines = List.copyOf(rawLines);
    }

    /** The lines between the version line and the end marker, read as UTF-8. */
    public List<String> lines() {
        return rawLines.stream()
                .map(line -> new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8))
                .toList();
    }

    /** What follows a key such as "Start-Time" or "Source 1". */
    Optional<String> value(String key) {
        String prefix = "#" + key + ":";
        return lines().stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()).strip())
                .findFirst();
    }

    /** Adds a line of free text. Control characters become spaces, so the text cannot end the header. */
    public AedatHeader withComment(String text) {
        byte[] bytes = ("# " + text.replaceAll("\\p{Cntrl}", " ")).getBytes(StandardCharsets.UTF_8);
        List<String> longer = new ArrayList<>(rawLines);
        longer.add(new String(bytes, StandardCharsets.ISO_8859_1));
        return new AedatHeader(longer);
    }

    /** The number under which the header lists the board, which its packets carry. */
    int sourceNumber() {
        return rawLines.stream()
                .filter(line -> line.matches("#Source \\d{1,4}:.*DYNAPSE.*"))
                .map(line -> Integer.parseInt(line.substring("#Source ".length(), line.indexOf(':'))))
                .findFirst()
                .orElse(1);
    }

    byte[] toBytes() {
        StringBuilder text = new StringBuilder(FIRST_LINE).append("\r\n");
        rawLines.forEach(line -> text.append(line).append("\r\n"));
        return text.append(LAST_LINE).append("\r\n").toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    static AedatHeader read(Path file, CountedInput in) throws IOException {
        requireVersion(file, nextLine(in, 64));
        List<String> lines = new ArrayList<>();
        while (true) {
            long start = in.position();
            String line = nextLine(in, MAX_BYTES - start);
            if (line == null) {
                throw InputException.atByte(file, start, "the header has no end; expected the line " + LAST_LINE);
            }
            if (line.strip().equals(LAST_LINE)) {
                return new AedatHeader(lines);
            }
            if (line.startsWith("#Format:")) {
                requireRaw(file, start, line.substring("#Format:".length()).strip());
            }
            lines.add(line);
        }
    }

    private static void requireVersion(Path file, @Nullable String line) {
        if (line == null || !line.startsWith(VERSION_PREFIX)) {
            throw InputException.atByte(file, 0, "not an AEDAT recording; expected the first line " + FIRST_LINE);
        }
        if (!line.strip().equals(FIRST_LINE)) {
            throw InputException.atByte(
                    file, 0, "the AEDAT version is " + line.substring(VERSION_PREFIX.length()) + "; expected 3.1");
        }
    }

    private static void requireRaw(Path file, long offset, String format) {
        if (!format.equals("RAW")) {
            throw InputException.atByte(
                    file, offset, "the format is " + format + "; expected RAW, so record without compression");
        }
    }

    /** Null if no line ends within the limit. */
    private static @Nullable String nextLine(CountedInput in, long maxBytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0 || bytes.size() >= maxBytes) {
                return null;
            }
            bytes.write(next);
        }
        String line = bytes.toString(StandardCharsets.ISO_8859_1);
        return line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AedatHeader that && rawLines.equals(that.rawLines);
    }

    @Override
    public int hashCode() {
        return rawLines.hashCode();
    }

    @Override
    public String toString() {
        return String.join("\n", lines());
    }
}
