package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.format.internal.Texts;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists a group, whether it keeps its names in a symbol table, in its header or in a fractal heap. */
final class Links {
    /** In place of the address of a link that names a path, in this file or another. */
    static final long ELSEWHERE = -2;

    private static final int MAX_NAME_BYTES = 1024;
    private static final int SYMBOL_BYTES = 40;

    private final Hdf5Object group;
    private final SortedMap<String, Long> addresses = new TreeMap<>();

    private Links(Hdf5Object group) {
        this.group = group;
    }

    static SortedMap<String, Long> of(Hdf5Object group) {
        Links links = new Links(group);
        group.message(Message.SYMBOL_TABLE).ifPresent(links::addSymbolTable);
        group.messages(Message.LINK).forEach(links::addLink);
        group.message(Message.LINK_INFO).ifPresent(links::addFractalHeap);
        return links.addresses;
    }

    private void addSymbolTable(Cursor message) {
        long tree = message.u64();
        Cursor heap = read(message.u64(), 32).expect("HEAP").skip(4);
        long size = heap.u64();
        Cursor names = read(heap.skip(8).u64(), size);
        BTree.walkVersion1(group, tree, 8, (key, address) -> {
            int count = read(address, 8).expect("SNOD").skip(2).u16();
            for (Cursor symbols = read(address + 8, (long) count * SYMBOL_BYTES); symbols.remaining() > 0; ) {
                Cursor symbol = symbols.slice(SYMBOL_BYTES);
                Cursor name = names.rewound().skip(symbol.u64());
                long target = symbol.u64();
                boolean isSoft = symbol.u32() == 2;
                add(name.text(Math.min(name.remaining(), MAX_NAME_BYTES + 1)), isSoft ? ELSEWHERE : target);
            }
        });
    }

    private void addLink(Cursor link) {
        link.version(1, 1);
        int flags = link.u8();
        boolean isHard = (flags & 8) == 0 || link.u8() == 0;
        link.skip((flags & 4) == 0 ? 0 : 8).skip((flags & 0x10) == 0 ? 0 : 1);
        String name = link.text(link.unsigned(1 << (flags & 3)));
        add(name, isHard ? link.u64() : ELSEWHERE);
    }

    private void addFractalHeap(Cursor info) {
        int flags = info.skip(1).u8();
        long address = info.skip((flags & 1) == 0 ? 0 : 8).u64();
        if (address == Hdf5File.UNDEFINED) {
            return;
        }
        Cursor heap = read(address, 142).expect("FRHP").skip(106);
        int width = heap.u16();
        long firstBlockBytes = heap.u64();
        int offsetBytes = (heap.skip(8).u16() + 7) / 8;
        long root = heap.skip(2).u64();
        int rows = heap.u16();
        BTree.walkVersion2(group, info.u64(), record -> {
            long offset = record.skip(5).unsigned(offsetBytes);
            long length = record.unsigned(record.remaining());
            // The blocks lie in rows. Those of the first two rows have the first size, and then it doubles.
            long blockBytes = firstBlockBytes;
            int block = 0;
            for (; rows > 0 && offset >= blockBytes; block++) {
                if (blockBytes <= 0 || block >= Math.min(rows * (long) width, 1024)) {
                    throw record.damaged("a name lies outside its heap");
                }
                offset -= blockBytes;
                blockBytes *= (block + 1) % width == 0 && block >= width ? 2 : 1;
            }
            long start = rows == 0
                    ? root
                    : read(root + 13 + offsetBytes + 8L * block, 8).u64();
            addLink(read(start + offset, length));
        });
    }

    private void add(String name, long address) {
        if (name.length() > MAX_NAME_BYTES) {
            throw group.error("holds a name of more than " + MAX_NAME_BYTES + " characters");
        }
        group.file.allowance.claim(100 + 2.0 * name.length(), "the names in " + group.what);
        if (addresses.put(name, address) != null) {
            throw group.error("is damaged: it holds " + Texts.quote(name) + " twice");
        }
    }

    private Cursor read(long address, long length) {
        return group.file.read(address, length, group.what);
    }
}
