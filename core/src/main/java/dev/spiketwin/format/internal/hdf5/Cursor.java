package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the little-endian fields of one structure, and refuses to read past its end. */
final class Cursor {
    private final Path file;
    private final String what;
    private final byte[] bytes;
    private final long addressOfBytes;
    private final int start;
    private final int end;
    private int position;

    Cursor(Path file, String what, byte[] bytes, long address) {
        this(file, what, bytes, address, 0, bytes.length);
    }

    private Cursor(Path file, String what, byte[] bytes, long addressOfBytes, int start, int end) {
        this.file = file;
        this.what = what;
        this.bytes = bytes;
        this.addressOfBytes = addressOfBytes;
        this.start = start;
        this.end = end;
        position = start;
    }

    int remaining() {
        return end - position;
    }

    int consumed() {
        return position - start;
    }

    Cursor skip(long count) {
        if (count < 0 || count > remaining()) {
            throw damaged("a field lies beyond its end");
        }
        position += (int) count;
        return this;
    }

    /** The next bytes, as a structure of their own. */
    Cursor slice(long count) {
        int from = position;
        return new Cursor(file, what, bytes, addressOfBytes, from, skip(count).position);
    }

    /** Another cursor over the same structure, at its start. */
    Cursor rewound() {
        return new Cursor(file, what, bytes, addressOfBytes, start, end);
    }

    long unsigned(int size) {
        int from = position;
        skip(size);
        long value = 0;
        for (int i = position - 1; i >= from; i--) {
            value = value << 8 | (bytes[i] & 0xFF);
        }
        return value;
    }

    int u8() {
        return (int) unsigned(1);
    }

    int u16() {
        return (int) unsigned(2);
    }

    long u32() {
        return unsigned(4);
    }

    /** An address or a length. One that is undefined reads as -1. */
    long u64() {
        return unsigned(8);
    }

    byte[] bytes(long count) {
        int from = position;
        return Arrays.copyOfRange(bytes, from, skip(count).position);
    }

    /** UTF-8 text that fills a field, or ends earlier at a zero. */
    String text(long fieldLength) {
        int from = position;
        skip(fieldLength);
        int to = from;
        while (to < position && bytes[to] != 0) {
            to++;
        }
        return new String(bytes, from, to - from, StandardCharsets.UTF_8);
    }

    Cursor expect(String signature) {
        if (!text(signature.length()).equals(signature)) {
            throw damaged("the signature " + signature + " is missing");
        }
        return this;
    }

    int version(int oldest, int newest) {
        int version = u8();
        if (version < oldest || version > newest) {
            throw damaged("it has a part of the unknown version " + version);
        }
        return version;
    }

    InputException damaged(String problem) {
        return error("is damaged: " + problem);
    }

    InputException error(String predicate) {
        return InputException.atByte(file, addressOfBytes + position, what + " " + predicate);
    }
}
