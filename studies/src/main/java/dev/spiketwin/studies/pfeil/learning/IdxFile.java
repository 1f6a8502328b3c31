package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** An IDX array of unsigned bytes, gzipped or not: items, such as images or labels, of equal shape. Immutable. */
final class IdxFile {
    private static final int UNSIGNED_BYTES = 0x08;
    private static final int MAX_DIMENSIONS = 8;

    /** Ten times MNIST's training images. */
    private static final int MAX_VALUES = 500_000_000;

    private final int[] shape;
    private final byte[] values;

    private IdxFile(int[] shape, byte[] values) {
        this.shape = shape;
        this.values = values;
    }

    static IdxFile read(Path file) {
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = isGzip(stored) ? new GZIPInputStream(stored) : stored) {
            return read(in, file);
        } catch (EOFException e) {
            throw new InputException(file + ": its compressed data is cut off", e);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private static boolean isGzip(InputStream in) throws IOException {
        in.mark(2);
        byte[] start = in.readNBytes(2);
        in.reset();
        return Arrays.equals(start, new byte[] {0x1f, (byte) 0x8b});
    }

    private static IdxFile read(InputStream in, Path file) throws IOException {
        byte[] magic = take(in, 4, 0, file);
        if (magic[0] != 0 || magic[1] != 0 || magic[2] != UNSIGNED_BYTES || magic[3] < 1 || magic[3] > MAX_DIMENSIONS) {
            throw InputException.atByte(
                    file,
                    0,
                    "it starts with " + HexFormat.of().formatHex(magic)
                            + "; expected an IDX array of unsigned bytes, 00000801 to 00000808");
        }
        int[] shape = new int[magic[3]];
        ByteBuffer.wrap(take(in, Integer.BYTES * shape.length, magic.length, file))
                .asIntBuffer()
                .get(shape);
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count > MAX_VALUES || Arrays.stream(shape).anyMatch(size -> size < 1)) {
            throw InputException.atByte(
                    file,
                    magic.length,
                    "its shape is " + Arrays.toString(shape) + "; expected 1 to " + MAX_VALUES + " values");
        }
        int headerBytes = magic.length + Integer.BYTES * shape.length;
        byte[] values = take(in, (int) count, headerBytes, file);
        if (in.read() >= 0) {
            throw InputException.atByte(
                    file,
                    (long) headerBytes + values.length,
                    "data follows the end of its shape, " + Arrays.toString(shape));
        }
        return new IdxFile(shape, values);
    }

    // readNBytes grows with what is there, so a header that claims too much allocates nothing.
    private static byte[] take(InputStream in, int count, long offset, Path file) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw InputException.atByte(
                    file, offset + bytes.length, "the data ends here; expected " + (offset + count) + " bytes or more");
        }
        return bytes;
    }

    int size() {
        return shape[0];
    }

    /** An item's values from 0 to 255, such as an image row by row. A label is a single value. */
    double[] item(int index) {
        double[] item = new double[values.length / size()];
        int first = Objects.checkIndex(index, size()) * item.length;
        Arrays.setAll(item, i -> Byte.toUnsignedInt(values[first + i]));
        return item;
    }
}
