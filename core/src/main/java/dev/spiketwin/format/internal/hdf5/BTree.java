package dev.spiketwin.format.internal.hdf5;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Walks the two kinds of index tree. */
final class BTree {
    private static final int MAX_LEVEL = 32;

    private final Hdf5Object owner;
    private final Set<Long> visited = new HashSet<>();

    private BTree(Hdf5Object owner) {
        this.owner = owner;
    }

    /** Hands over each leaf entry of a tree of version 1, as its key and the address that it points to. */
    static void walkVersion1(Hdf5Object owner, long root, int keyBytes, ObjLongConsumer<Cursor> entries) {
        new BTree(owner).walk(root, MAX_LEVEL, keyBytes, entries);
    }

    private void walk(long address, int levelAbove, int keyBytes, ObjLongConsumer<Cursor> entries) {
        Cursor head = visit(address, 24).expect("TREE").skip(1);
        int level = head.u8();
        if (level >= levelAbove) {
            throw head.damaged("the levels of its index are out of order");
        }
        Cursor node = owner.file.read(address + 24, head.u16() * (keyBytes + 8L), owner.what);
        while (node.remaining() > 0) {
            Cursor key = node.slice(keyBytes);
            if (level == 0) {
                entries.accept(key, node.u64());
            } else {
                walk(node.u64(), level, keyBytes, entries);
            }
        }
    }

    /** Hands over each record of a tree of version 2. Its three levels hold over 20,000 names. */
    static void walkVersion2(Hdf5Object owner, long address, Consumer<Cursor> records) {
        Cursor head = owner.file.read(address, 26, owner.what).expect("BTHD").skip(2);
        Sizes sizes = new Sizes(head.u32(), head.u16());
        int depth = head.u16();
        if (depth > 2 || sizes.record == 0) {
            throw head.error("has a damaged index, or too many entries");
        }
        long root = head.skip(2).u64();
        if (root != Hdf5File.UNDEFINED) {
            new BTree(owner).walk(root, head.u16(), depth, sizes, records);
        }
    }

    private void walk(long address, long count, int depth, Sizes sizes, Consumer<Cursor> records) {
        Cursor node =
                visit(address, sizes.node).expect(depth == 0 ? "BTLF" : "BTIN").skip(2);
        for (long i = 0; i < count; i++) {
            records.accept(node.slice(sizes.record));
        }
        for (long i = 0; depth > 0 && i <= count; i++) {
            walk(node.u64(), node.unsigned(sizes.countBytes()), depth - 1, sizes, records);
            node.skip(depth == 2 ? sizes.totalBytes() : 0);
        }
    }

    private Cursor visit(long address, long length) {
        if (!visited.add(address)) {
            throw owner.error("is damaged: its index forms a loop");
        }
        return owner.file.read(address, length, owner.what);
    }

    /** A node counts its children's records in as few bytes as the fullest child would need. */
    private record Sizes(long node, int record) {
        private static final int OVERHEAD = 10;

        long leafRecords() {
            return (node - OVERHEAD) / record;
        }

        int countBytes() {
            return bytesFor(leafRecords());
        }

        int totalBytes() {
            int pointer = 8 + countBytes();
            long inner = (node - OVERHEAD - pointer) / (record + pointer);
            return bytesFor((inner + 1) * leafRecords() + inner);
        }

        private static int bytesFor(long count) {
            return (71 - Long.numberOfLeadingZeros(count)) / 8;
        }
    }
}
