package dev.spiketwin.format.internal;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Tells how text is encoded from its bytes. */
public final class Encodings {
    /** What Western Windows programs save unless told otherwise. */
    public static final Charset LEGACY = Charset.forName("windows-1252");

    private Encodings() {}

    /** A text field of a binary file: UTF-8 where that is valid, else the legacy code page. */
    public static String decode(ByteBuffer source, int offset, int length) {
        byte[] bytes = new byte[length];
        source.get(offset, bytes);
        return utf8(bytes).orElseGet(() -> new String(bytes, LEGACY));
    }

    /** UTF-8 with stray letters of the legacy code page, as after edits in two programs; or those letters alone. */
    static String mixed(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, text, true).isError()) {
            text.put(new String(new byte[] {in.get()}, LEGACY));
        }
        return text.flip().toString();
    }

    static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** UTF-16 or UTF-32, if the start of a file has that byte-order mark or that pattern of zero bytes. */
    static Optional<Charset> wide(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        int pairs = head.length / 2;
        if (startsWith(head, 0xFF, 0xFE) || 2 * countAsciiPairs(head, 0) > pairs) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (startsWith(head, 0xFE, 0xFF) || 2 * countAsciiPairs(head, 1) > pairs) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    /** Whether the start of a file has control bytes that no text has. */
    public static boolean isBinary(byte[] head) {
        int controls = 0;
        for (byte b : head) {
            controls += b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r' ? 1 : 0;
        }
        return 20 * controls > head.length && wide(head).isEmpty();
    }

    /** What to do about a container that people take for text. */
    public static Optional<String> containerAdvice(byte[] head) {
        if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            return Optional.of("this is a workbook or an archive, not text; save it as CSV or unpack it");
        }
        if (startsWith(head, 0x1F, 0x8B)) {
            return Optional.of("this is compressed with gzip; unpack it first");
        }
        return Optional.empty();
    }

    private static int countAsciiPairs(byte[] head, int lowByte) {
        int count = 0;
        for (int i = 0; i + 1 < head.length; i += 2) {
            if (head[i + lowByte] > 0 && head[i + 1 - lowByte] == 0) {
                count++;
            }
        }
        return count;
    }

    private static boolean startsWith(byte[] head, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= head.length || (head[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
