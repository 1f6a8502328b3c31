package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.OutputFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;

/** Writes groups and arrays as h5py's readers expect them: strings of variable length, and large arrays gzipped. */
public final class Hdf5Writer {
    private static final int SUPERBLOCK_BYTES = 96;
    private static final int LEAST_HEAP_BYTES = 4096;
    private static final int LEAST_GZIPPED_BYTES = 16_384;
    private static final int MAX_COUNT = 65_000;

    /** The library reads an index node whole, at the size that this many chunks would need. */
    private static final int CHUNKS_PER_NODE = 64;

    /** All that follows the superblock. It starts with the heap of strings, and each object follows its parts. */
    private final Bytes body = new Bytes();

    private final Map<String, Integer> stringIndices = new LinkedHashMap<>();

    private Hdf5Writer() {}

    /** A group that is being made. */
    public static final class Group {
        private final Map<String, Group> groups = new LinkedHashMap<>();
        private final Map<String, Hdf5Array> arrays = new LinkedHashMap<>();

        /** The group of a name within this one, which is added if it is new. */
        public Group group(String name) {
            return groups.computeIfAbsent(name, unused -> new Group());
        }

        public Group put(String name, Hdf5Array array) {
            arrays.put(name, array);
            return this;
        }
    }

    public static void write(Path file, Group root) {
        Hdf5Writer writer = new Hdf5Writer();
        writer.numberStrings(root);
        writer.writeHeap();
        long rootAddress = writer.writeGroup(root);
        Bytes superblock = new Bytes().raw(Hdf5File.SIGNATURE).put(5, 0).put(1, 8, 8, 0);
        superblock.put(2, 4, 16).put(4, 0).put(8, 0, Hdf5File.UNDEFINED, writer.end(), Hdf5File.UNDEFINED);
        superblock.put(8, 0, rootAddress, 0, 0, 0);
        OutputFile.write(file, out -> {
            superblock.writeTo(out);
            writer.body.writeTo(out);
        });
    }

    private long end() {
        return SUPERBLOCK_BYTES + (long) body.size();
    }

    private long append(Bytes structure) {
        long address = end();
        body.raw(structure.toByteArray()).aligned();
        return address;
    }

    private void numberStrings(Group group) {
        group.arrays.values().stream()
                .flatMap(array -> array.texts().stream())
                .forEach(text -> stringIndices.putIfAbsent(text, stringIndices.size() + 1));
        group.groups.values().forEach(this::numberStrings);
        if (Math.max(stringIndices.size(), group.arrays.size() + group.groups.size()) > MAX_COUNT) {
            throw new InputException("the file would hold more than " + MAX_COUNT + " names");
        }
    }

    private void writeHeap() {
        Bytes objects = new Bytes();
        stringIndices.forEach((text, index) -> objects.put(2, index, 0, 0, 0)
                .put(8, utf8(text).length)
                .raw(utf8(text))
                .aligned());
        int free = Math.max(16, LEAST_HEAP_BYTES - 16 - objects.size());
        objects.put(8, 0, free).raw(new byte[free - 16]);
        append(new Bytes()
                .raw(utf8("GCOL"))
                .put(4, 1)
                .put(8, 16L + objects.size())
                .raw(objects.toByteArray()));
    }

    private long writeGroup(Group group) {
        Header header = new Header()
                .add(Message.LINK_INFO, new Bytes().put(2, 0).put(8, Hdf5File.UNDEFINED, Hdf5File.UNDEFINED))
                .add(Message.GROUP_INFO, new Bytes().put(2, 0));
        group.arrays.forEach((name, array) -> header.add(Message.LINK, link(name, writeDataset(array))));
        group.groups.forEach((name, child) -> header.add(Message.LINK, link(name, writeGroup(child))));
        return append(header.bytes());
    }

    /** A hard link with a UTF-8 name, whose length takes two bytes. */
    private static Bytes link(String name, long address) {
        return new Bytes()
                .put(1, 1, 0x11, 1)
                .put(2, utf8(name).length)
                .raw(utf8(name))
                .put(8, address);
    }

    private long writeDataset(Hdf5Array array) {
        long[] shape = Arrays.stream(array.shape()).asLongStream().toArray();
        Bytes references = new Bytes();
        for (String text : array.texts()) {
            references.put(4, utf8(text).length).put(8, SUPERBLOCK_BYTES).put(4, stringIndices.getOrDefault(text, 0));
        }
        byte[] data = array.isText() ? references.toByteArray() : array.data.array();
        Header header = new Header()
                .add(
                        Message.DATASPACE,
                        new Bytes().put(1, 1, shape.length).put(6, 0).put(8, shape))
                .add(Message.DATATYPE, datatype(array.type))
                .add(Message.FILL_VALUE, new Bytes().put(1, 2, 2, 2, 0));
        if (array.isText() || data.length < LEAST_GZIPPED_BYTES) {
            long address = data.length == 0 ? Hdf5File.UNDEFINED : append(new Bytes().raw(data));
            header.add(Message.LAYOUT, new Bytes().put(1, 3, 1).put(8, address, data.length));
        } else {
            long index = writeAsOneChunk(data, shape, array.type.bytes());
            header.add(
                    Message.FILTERS,
                    new Bytes()
                            .put(1, 1, 1)
                            .put(6, 0)
                            .put(2, Filters.GZIP, 0, 1, 1)
                            .put(4, 4, 0));
            Bytes layout = new Bytes().put(1, 3, 2, shape.length + 1L).put(8, index);
            header.add(Message.LAYOUT, layout.put(4, shape).put(4, array.type.bytes()));
        }
        return append(header.bytes());
    }

    private long writeAsOneChunk(byte[] data, long[] shape, int elementBytes) {
        Bytes packed = new Bytes();
        Deflater deflater = new Deflater(4);
        deflater.setInput(data);
        deflater.finish();
        for (byte[] piece = new byte[1 << 16]; !deflater.finished(); ) {
            packed.write(piece, 0, deflater.deflate(piece));
        }
        deflater.end();
        Bytes node =
                new Bytes().raw(utf8("TREE")).put(1, 1, 0).put(2, 1).put(8, Hdf5File.UNDEFINED, Hdf5File.UNDEFINED);
        node.put(4, packed.size(), 0).put(8, new long[shape.length + 1]).put(8, append(packed));
        node.put(8, 0).put(8, shape).put(8, elementBytes);
        return append(node.raw(new byte[(CHUNKS_PER_NODE - 1) * (24 + 8 * shape.length)]));
    }

    // Class and version, bit fields, size, and then where sign, exponent and mantissa lie, or what text is made of.
    private static Bytes datatype(ElementType type) {
        Bytes bytes = new Bytes();
        if (type.isText()) {
            return bytes.put(1, 0x19, 1, 1, 0)
                    .put(4, 16)
                    .put(1, 0x10, 0, 0, 0)
                    .put(4, 1)
                    .put(2, 0, 8);
        }
        int bits = 8 * type.bytes();
        if (type.kind() == ElementType.Kind.SIGNED) {
            return bytes.put(1, 0x10, 8, 0, 0).put(4, type.bytes()).put(2, 0, bits);
        }
        int mantissa = bits == Float.SIZE ? 23 : 52;
        int exponent = bits - 1 - mantissa;
        bytes.put(1, 0x11, 0x20, bits - 1L, 0).put(4, type.bytes()).put(2, 0, bits);
        return bytes.put(1, mantissa, exponent, 0, mantissa).put(4, (1L << (exponent - 1)) - 1);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** An object header of version 1. */
    private static final class Header {
        private final List<Bytes> messages = new ArrayList<>();

        Header add(int type, Bytes content) {
            messages.add(
                    new Bytes().put(2, type, content.aligned().size(), 0, 0).raw(content.toByteArray()));
            return this;
        }

        Bytes bytes() {
            int size = messages.stream().mapToInt(Bytes::size).sum();
            Bytes header = new Bytes().put(2, 1, messages.size()).put(4, 1, size, 0);
            messages.forEach(message -> header.raw(message.toByteArray()));
            return header;
        }
    }

    private static final class Bytes extends ByteArrayOutputStream {
        /** Appends little-endian fields of one size. */
        Bytes put(int size, long... fields) {
            for (long field : fields) {
                for (int i = 0; i < size; i++) {
                    write((int) (field >> (8 * i)));
                }
            }
            return this;
        }

        Bytes raw(byte[] bytes) {
            writeBytes(bytes);
            return this;
        }

        Bytes aligned() {
            return raw(new byte[-size() & 7]);
        }
    }
}
