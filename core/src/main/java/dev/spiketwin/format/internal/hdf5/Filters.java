package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Undoes what was done to a dataset's chunks. Nothing unpacks to more than a chunk's size. */
final class Filters {
    static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int SZIP = 4;
    private static final int LZF = 32_000;

    private final Hdf5Object dataset;
    private final int elementBytes;
    private final List<Integer> applied = new ArrayList<>();

    Filters(Hdf5Object dataset, int elementBytes) {
        this.dataset = dataset;
        this.elementBytes = elementBytes;
        dataset.message(Message.FILTERS).ifPresent(this::parse);
    }

    private void parse(Cursor pipeline) {
        boolean isVersion1 = pipeline.version(1, 2) == 1;
        int count = pipeline.u8();
        pipeline.skip(isVersion1 ? 6 : 0);
        for (int i = 0; i < count; i++) {
            int id = pipeline.u16();
            if (!List.of(GZIP, SHUFFLE, FLETCHER32, LZF).contains(id) || applied.contains(id)) {
                throw pipeline.error("is packed with " + (id == SZIP ? "szip" : "the HDF5 filter " + id)
                        + "; save it with gzip, lzf or no compression");
            }
            applied.add(id);
            int nameBytes = isVersion1 || id >= 256 ? pipeline.u16() : 0;
            int values = pipeline.skip(2).u16();
            pipeline.skip(nameBytes + 4L * (values + (isVersion1 ? values % 2 : 0)));
        }
    }

    byte[] undo(byte[] stored, long skipped, int chunkBytes) {
        byte[] bytes = stored;
        for (int i = applied.size() - 1; i >= 0; i--) {
            if ((skipped >> i & 1) == 0) {
                int size = chunkBytes + (applied.subList(0, i).contains(FLETCHER32) ? 4 : 0);
                bytes = switch (applied.get(i)) {
                    case GZIP -> inflated(bytes, size);
                    case LZF -> expanded(bytes, size);
                    case SHUFFLE -> unshuffled(bytes);
                    default -> checked(bytes);
                };
            }
        }
        if (bytes.length != chunkBytes) {
            throw damaged();
        }
        return bytes;
    }

    private byte[] inflated(byte[] packed, int size) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[size];
            if (inflater.inflate(bytes) != size || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw damaged();
            }
            return bytes;
        } catch (DataFormatException e) {
            throw damaged();
        } finally {
            inflater.end();
        }
    }

    /** LZF: a control byte below 32 starts a run of literals, and any other a copy of earlier output. */
    private byte[] expanded(byte[] packed, int size) {
        Cursor in = dataset.file.over(packed, dataset.address(), dataset.what);
        byte[] bytes = new byte[size];
        int at = 0;
        while (in.remaining() > 0) {
            int control = in.u8();
            int length = control < 32 ? control + 1 : 2 + (control >> 5) + (control >> 5 == 7 ? in.u8() : 0);
            int distance = control < 32 ? 0 : ((control & 31) << 8) + in.u8() + 1;
            if (distance > at || length > size - at) {
                throw damaged();
            }
            for (int end = at + length; at < end; at++) {
                bytes[at] = distance == 0 ? (byte) in.u8() : bytes[at - distance];
            }
        }
        if (at != size) {
            throw damaged();
        }
        return bytes;
    }

    private byte[] unshuffled(byte[] shuffled) {
        byte[] bytes = shuffled.clone();
        int count = shuffled.length / elementBytes;
        for (int i = 0; i < count * elementBytes; i++) {
            bytes[i] = shuffled[i % elementBytes * count + i / elementBytes];
        }
        return bytes;
    }

    /** Fletcher's two running sums of the big-endian words, which the last four bytes hold. */
    private byte[] checked(byte[] summed) {
        int size = Math.max(0, summed.length - 4);
        int low = 0;
        int high = 0;
        for (int i = 0; i < size; i += 2) {
            low = (low + ((summed[i] & 0xFF) << 8) + (i + 1 < size ? summed[i + 1] & 0xFF : 0)) % 0xFFFF;
            high = (high + low) % 0xFFFF;
        }
        Cursor sums = dataset.file.over(summed, dataset.address(), dataset.what).skip(size);
        if (sums.u16() % 0xFFFF != low || sums.u16() % 0xFFFF != high) {
            throw damaged();
        }
        return Arrays.copyOf(summed, size);
    }

    private InputException damaged() {
        return dataset.error("is damaged: a chunk does not unpack to its size and checksum");
    }
}
