package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.BinaryFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** An open HDF5 file. Only what is asked for is read. */
public final class Hdf5File implements AutoCloseable {
    static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
    static final long UNDEFINED = -1;
    private static final String SUPERBLOCK = "the HDF5 superblock";

    final Allowance allowance;

    private final Path path;
    private final BinaryFile file;
    private final Map<Long, Map<Integer, Cursor>> stringHeaps = new HashMap<>();

    /** A sound file is read about once. Structures that share parts or form loops would be read without end. */
    private long readableBytes;

    public Hdf5File(Path path, Allowance allowance) {
        this.path = path;
        this.allowance = allowance;
        file = new BinaryFile(path);
        readableBytes = 16 * file.size() + (1 << 20);
    }

    public static boolean isHdf5(Path path) {
        try (BinaryFile file = new BinaryFile(path)) {
            return hasSignature(file);
        }
    }

    private static boolean hasSignature(BinaryFile file) {
        return file.size() >= SIGNATURE.length
                && Arrays.equals(file.read(0, SIGNATURE.length, SUPERBLOCK).array(), SIGNATURE);
    }

    public Hdf5Object root() {
        if (!hasSignature(file)) {
            throw InputException.in(
                    path, file.size() == 0 ? "the file is empty" : "it does not start as an HDF5 file does");
        }
        Cursor start = read(SIGNATURE.length, 8, SUPERBLOCK);
        int version = start.version(0, 3);
        start.skip(version < 2 ? 4 : 0);
        int addressBytes = start.u8();
        int lengthBytes = start.u8();
        if (addressBytes != Long.BYTES || lengthBytes != Long.BYTES) {
            throw start.error("has addresses of another size than the usual 8 bytes");
        }
        Cursor addresses = version < 2 ? read(24 + 4L * version, 48, SUPERBLOCK) : read(12, 32, SUPERBLOCK);
        long size = addresses.skip(16).u64();
        if (size < 0 || size > file.size()) {
            throw InputException.in(
                    path,
                    "the file has " + file.size() + " bytes and its header says " + Long.toUnsignedString(size)
                            + "; it is truncated");
        }
        return new Hdf5Object(this, "", addresses.skip(version < 2 ? 16 : 0).u64());
    }

    Cursor read(long address, long length, String what) {
        return over(bytes(address, length, what), address, what);
    }

    /** A cursor over bytes that came from an address. */
    Cursor over(byte[] bytes, long address, String what) {
        return new Cursor(path, what, bytes, address);
    }

    byte[] bytes(long address, long length, String what) {
        requireWithin(address, length, what);
        readableBytes -= length;
        if (readableBytes < 0) {
            throw file.error(address, what + " is damaged: the file's parts overlap or form a loop");
        }
        allowance.require((double) length, what);
        return file.read(address, (int) length, what).array();
    }

    void requireWithin(long address, long length, String what) {
        if (address < 0 || length < 0 || length > file.size() - address) {
            throw InputException.in(
                    path,
                    what + " is damaged: it claims " + Long.toUnsignedString(length) + " bytes from byte "
                            + Long.toUnsignedString(address) + ", and the file has " + file.size());
        }
    }

    /** The text that an element of variable length points to in a global heap. */
    String string(Cursor element) {
        long length = element.u32();
        long heap = element.u64();
        int index = (int) element.u32();
        if (length == 0) {
            return "";
        }
        Cursor stored = stringHeaps.computeIfAbsent(heap, this::heapObjects).get(index);
        if (stored == null) {
            throw element.damaged("one of its strings is missing");
        }
        allowance.claim(2.0 * (double) length, "its strings");
        return stored.rewound().text(length);
    }

    private Map<Integer, Cursor> heapObjects(long address) {
        String what = "a heap of strings";
        long size = read(address, 16, what).expect("GCOL").skip(4).u64();
        Cursor heap = read(address, size, what).skip(16);
        allowance.claim(4.0 * (double) size, what);
        Map<Integer, Cursor> objects = new HashMap<>();
        // Index 0 is the free space at the end.
        for (int index; heap.remaining() >= 16 && (index = heap.u16()) != 0; ) {
            long length = heap.skip(6).u64();
            objects.put(index, heap.slice(length));
            heap.skip(-length & 7);
        }
        return objects;
    }

    @Override
    public void close() {
        file.close();
    }
}
