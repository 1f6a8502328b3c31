package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads pieces of a file by offset. A piece that the file does not hold is an error, raised before allocation. */
public final class BinaryFile implements AutoCloseable {
    private final Path file;
    private final long size;
    private final FileChannel channel;

    public BinaryFile(Path file) {
        this.file = file;
        this.size = sizeOf(file);
        try {
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    public static long sizeOf(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder");
        }
        try {
            return Files.size(file);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    public long size() {
        return size;
    }

    /**
     * The bytes at an offset, in little-endian order.
     *
     * @param what their name in the message if they are not there, such as "the header"
     */
    public ByteBuffer read(long offset, int length, String what) {
        if (offset + length > size) {
            throw truncated(size, what);
        }
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, offset + bytes.position()) < 0) {
                    throw truncated(offset + bytes.position(), what);
                }
            }
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        return bytes.flip();
    }

    public InputException error(long offset, String problem) {
        return InputException.atByte(file, offset, problem);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private InputException truncated(long end, String what) {
        return error(end, "the file ends within " + what + "; it is truncated");
    }
}
