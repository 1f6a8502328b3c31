package dev.spiketwin.format;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.Texts;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How a file is stored, told by its extension or else by its first bytes. */
enum Storage {
    WFDB_HEADER,
    EDF,
    WAV,
    TABLE,
    /** WFDB signals or annotations, which have no signature, or nothing that we read. */
    OTHER_BINARY;

    private static final int SNIFFED_BYTES = 1024;

    static Storage of(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw InputException.in(file, "a pipe or device cannot be read twice; save it as a file first");
        }
        return switch (Texts.extension(file)) {
            case "hea" -> WFDB_HEADER;
            case "edf", "bdf" -> EDF;
            case "wav" -> WAV;
            case "csv", "tsv", "txt" -> TABLE;
            case "atr" -> OTHER_BINARY;
            default -> byContent(file);
        };
    }

    /** The header of the WFDB record of this name, if there is one. */
    static Optional<Path> headerOf(Path record) {
        return spellings(record, "hea").filter(Files::isRegularFile).findFirst();
    }

    /** The header that has the same name as a signal or annotation file. */
    static Optional<Path> headerBeside(Path file) {
        return headerOf(file.resolveSibling(Texts.stem(file)));
    }

    static Stream<Path> spellings(Path base, String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(spelling -> base.resolveSibling(base.getFileName() + "." + spelling));
    }

    private static Storage byContent(Path file) {
        byte[] head = head(file);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("RIFF") || start.startsWith("RF64")) {
            return WAV;
        }
        if (start.matches("(?s)(?:0 {7}|.BIOSEMI)[^\\r\\n]{248}.*")) {
            return EDF;
        }
        // The reader of text has advice for workbooks and archives.
        return Encodings.isBinary(head) && Encodings.containerAdvice(head).isEmpty() ? OTHER_BINARY : TABLE;
    }

    private static byte[] head(Path file) {
        try (BinaryFile binary = new BinaryFile(file)) {
            ByteBuffer bytes = binary.read(0, (int) Math.min(SNIFFED_BYTES, binary.size()), "its start");
            byte[] head = new byte[bytes.remaining()];
            bytes.get(head);
            return head;
        }
    }
}
