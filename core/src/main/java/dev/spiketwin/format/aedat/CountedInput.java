package dev.spiketwin.format.aedat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A buffered, little-endian view of a file or pipe that knows its position. */
final class CountedInput implements AutoCloseable {
    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long bytesFetched;

    CountedInput(Path file) throws IOException {
        in = Files.newInputStream(file);
    }

    long position() {
        return bytesFetched - buffer.remaining();
    }

    /** Whether that many more bytes exist. It must come before each read of a number. */
    boolean has(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            buffer.compact();
            int count = in.read(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + Math.max(count, 0)).flip();
            if (count < 0) {
                return false;
            }
            bytesFetched += count;
        }
        return true;
    }

    /** The next byte, or -1 at the end. */
    int read() throws IOException {
        return has(1) ? buffer.get() & 0xFF : -1;
    }

    int unsignedShort() {
        return buffer.getShort() & 0xFFFF;
    }

    int signedInt() {
        return buffer.getInt();
    }

    /** Passes over bytes, and says whether all of them existed. */
    boolean skip(long bytes) throws IOException {
        long left = bytes;
        while (left > 0 && has(1)) {
            int step = (int) Math.min(left, buffer.remaining());
            buffer.position(buffer.position() + step);
            left -= step;
        }
        return left == 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
