package dev.spiketwin.format.internal.hdf5;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A dataset that is stored as a grid of equal blocks, each compressed by itself. */
final class Chunks {
    /** The best that gzip can do. */
    private static final double MAX_COMPRESSION = 1032;

    private static final int BYTES_PER_ENTRY = 100;

    private record Chunk(long address, long storedBytes, long skippedFilters) {}

    private final Hdf5Object dataset;
    private final int[] shape;
    private final int elementBytes;
    private final int[] chunkShape;
    private final int[] grid;
    private final double chunkBytes;
    private final double chunkCount;

    /** By row-major place in the grid. */
    private final Map<Long, Chunk> chunks = new HashMap<>();

    Chunks(Hdf5Object dataset, int[] shape, int elementBytes, Cursor layout, int version) {
        this.dataset = dataset;
        this.shape = shape;
        this.elementBytes = elementBytes;
        int flags = version == 3 ? 0 : layout.u8();
        if (layout.u8() != shape.length + 1 || shape.length == 0) {
            throw layout.damaged("its chunks have another rank than it has");
        }
        long tree = version == 3 ? layout.u64() : Hdf5File.UNDEFINED;
        int lengthBytes = version == 3 ? 4 : layout.u8();
        chunkShape = new int[shape.length];
        Arrays.setAll(chunkShape, axis -> (int) layout.unsigned(lengthBytes));
        if (layout.unsigned(lengthBytes) != elementBytes
                || Arrays.stream(chunkShape).anyMatch(length -> length < 1)) {
            throw layout.damaged("its chunks have an impossible size");
        }
        grid = new int[shape.length];
        Arrays.setAll(grid, axis -> (shape[axis] - 1) / chunkShape[axis] + 1);
        chunkBytes = elementBytes * product(chunkShape);
        chunkCount = product(grid);
        if (version > 3) {
            listIndexed(layout, flags);
        } else if (tree != Hdf5File.UNDEFINED) {
            BTree.walkVersion1(dataset, tree, 16 + 8 * shape.length, this::addKeyed);
        }
    }

    private static double product(int[] lengths) {
        return Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private void addKeyed(Cursor key, long address) {
        Chunk chunk = new Chunk(address, key.u32(), key.u32());
        long place = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            long offset = key.u64();
            if (offset < 0 || offset >= shape[axis] || offset % chunkShape[axis] != 0) {
                throw key.damaged("a chunk lies outside it");
            }
            place = place * grid[axis] + offset / chunkShape[axis];
        }
        add(place, chunk);
    }

    private void listIndexed(Cursor layout, int flags) {
        switch (layout.u8()) {
            case 1 -> {
                boolean isFiltered = (flags & 2) != 0;
                long storedBytes = isFiltered ? layout.u64() : (long) chunkBytes;
                long skippedFilters = isFiltered ? layout.u32() : 0;
                add(0, new Chunk(layout.u64(), storedBytes, skippedFilters));
            }
            case 3 -> listFixedArray(layout.skip(1).u64());
            default -> throw layout.error("has a chunk index that is not supported; save it without a maxshape");
        }
    }

    private void listFixedArray(long address) {
        Cursor head =
                dataset.file.read(address, 24, dataset.what).expect("FAHD").skip(2);
        int entryBytes = head.u8();
        long pageEntries = 1L << Math.min(30, head.u8());
        long count = head.u64();
        long pages = count > pageEntries ? (count - 1) / pageEntries + 1 : 0;
        // A bitmap and a checksum come before the pages, and a checksum after each.
        long first = head.u64() + 14 + (pages == 0 ? 0 : (pages + 7) / 8 + 4);
        for (long place = 0; place < count; place++) {
            Cursor entry =
                    dataset.file.read(first + place * entryBytes + 4 * (place / pageEntries), entryBytes, dataset.what);
            add(
                    place,
                    entryBytes == 8
                            ? new Chunk(entry.u64(), (long) chunkBytes, 0)
                            : new Chunk(entry.u64(), entry.unsigned(entryBytes - 12), entry.u32()));
        }
    }

    private void add(long place, Chunk chunk) {
        dataset.file.allowance.claim(BYTES_PER_ENTRY, "the index of " + dataset.what);
        dataset.file.requireWithin(chunk.address, chunk.storedBytes, dataset.what);
        if (chunkBytes > MAX_COMPRESSION * (double) chunk.storedBytes) {
            throw dataset.error("is damaged: a chunk of " + chunk.storedBytes + " bytes cannot hold the "
                    + (long) chunkBytes + " that it claims");
        }
        chunks.put(place, chunk);
    }

    byte[] assemble(double bytes) {
        if (chunks.size() != chunkCount) {
            throw dataset.error("is damaged or was not written whole: its shape calls for " + (long) chunkCount
                    + " chunks, and it has " + chunks.size());
        }
        Filters filters = new Filters(dataset, elementBytes);
        dataset.file.allowance.claim(bytes, dataset.what);
        // Chunks may reach far beyond the array's edges, and all of that has to be unpacked.
        dataset.file.allowance.require(Math.max(chunkBytes, chunkCount * chunkBytes - bytes), dataset.what);
        byte[] whole = new byte[(int) bytes];
        chunks.forEach((place, chunk) -> {
            byte[] stored = dataset.file.bytes(chunk.address, chunk.storedBytes, dataset.what);
            int[] origin = new int[shape.length];
            long rest = place;
            for (int axis = shape.length - 1; axis >= 0; rest /= grid[axis--]) {
                origin[axis] = (int) (rest % grid[axis]) * chunkShape[axis];
            }
            copy(filters.undo(stored, chunk.skippedFilters, (int) chunkBytes), 0, whole, 0, origin, 0);
        });
        return whole;
    }

    private void copy(byte[] chunk, int row, byte[] whole, int wholeRow, int[] origin, int axis) {
        int length = Math.min(chunkShape[axis], shape[axis] - origin[axis]);
        int from = row * chunkShape[axis];
        int to = wholeRow * shape[axis] + origin[axis];
        if (axis == shape.length - 1) {
            System.arraycopy(chunk, from * elementBytes, whole, to * elementBytes, length * elementBytes);
            return;
        }
        for (int i = 0; i < length; i++) {
            copy(chunk, from + i, whole, to + i, origin, axis + 1);
        }
    }
}
