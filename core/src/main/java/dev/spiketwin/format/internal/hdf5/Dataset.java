package dev.spiketwin.format.internal.hdf5;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a dataset from what its header says of its shape, type and layout. */
final class Dataset {
    private static final int MAX_RANK = 32;
    private static final int BYTES_PER_STRING = 64;

    private Dataset() {}

    static Hdf5Array read(Hdf5Object object) {
        if (object.message(Message.EXTERNAL_FILES).isPresent()) {
            throw object.error("keeps its data in another file, which is not opened");
        }
        int[] shape = shape(required(object, Message.DATASPACE));
        ElementType type = ElementType.parse(required(object, Message.DATATYPE));
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        byte[] data = count == 0 ? new byte[0] : data(object, shape, type, count * type.bytes());
        if (!type.isText()) {
            return new Hdf5Array(type, shape, data, List.of());
        }
        object.file.allowance.claim(count * BYTES_PER_STRING + data.length, object.what);
        Cursor elements = object.file.over(data, object.address(), object.what);
        List<String> texts = new ArrayList<>();
        while (elements.remaining() > 0) {
            texts.add(
                    type.kind() == ElementType.Kind.FIXED_TEXT
                            ? elements.text(type.bytes())
                            : object.file.string(elements));
        }
        return Hdf5Array.texts(texts, shape);
    }

    private static Cursor required(Hdf5Object object, int type) {
        return object.message(type).orElseThrow(() -> object.error("is damaged: it has no shape or no type"));
    }

    private static int[] shape(Cursor space) {
        int version = space.version(1, 2);
        int rank = space.u8();
        if (rank > MAX_RANK) {
            throw space.damaged("it claims " + rank + " dimensions");
        }
        boolean isNull = space.skip(1).u8() == 2 && version == 2;
        space.skip(version == 1 ? 4 : 0);
        int[] shape = new int[rank];
        for (int axis = 0; axis < rank; axis++) {
            long length = space.u64();
            if (length < 0 || length > Integer.MAX_VALUE) {
                throw space.damaged("it claims a length of " + Long.toUnsignedString(length));
            }
            shape[axis] = (int) length;
        }
        return isNull ? new int[] {0} : shape;
    }

    private static byte[] data(Hdf5Object object, int[] shape, ElementType type, double bytes) {
        Cursor layout = required(object, Message.LAYOUT);
        int version = layout.version(3, 5);
        return switch (layout.u8()) {
            case 0 -> layout.bytes(matching(layout.u16(), bytes, layout));
            case 1 -> {
                long address = layout.u64();
                long length = matching(layout.u64(), bytes, layout);
                if (address == Hdf5File.UNDEFINED) {
                    throw layout.error("has a shape, but its data was never written");
                }
                object.file.requireWithin(address, length, object.what);
                object.file.allowance.claim(bytes, object.what);
                yield object.file.bytes(address, length, object.what);
            }
            case 2 -> new Chunks(object, shape, type.bytes(), layout, version).assemble(bytes);
            default -> throw layout.error("is a virtual dataset or damaged; expected data stored in this file");
        };
    }

    private static long matching(long stored, double bytes, Cursor layout) {
        if ((double) stored != bytes) {
            throw layout.damaged("its shape calls for " + (long) bytes + " bytes, and it has " + stored);
        }
        return stored;
    }
}
