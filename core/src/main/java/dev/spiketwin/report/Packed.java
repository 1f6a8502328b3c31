package dev.spiketwin.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;

/** Whole numbers as compact text for a page's script: differences, zigzag varints, zlib, then Base64. */
final class Packed {
    private final ByteArrayOutputStream varints = new ByteArrayOutputStream();
    private long previous;

    void add(long value) {
        long difference = value - previous;
        previous = value;
        long rest = (difference << 1) ^ (difference >> 63);
        for (; rest >= 0x80; rest >>>= 7) {
            varints.write((int) (rest & 0x7F) | 0x80);
        }
        varints.write((int) rest);
    }

    String text() {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(compressed)) {
            varints.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(compressed.toByteArray());
    }
}
