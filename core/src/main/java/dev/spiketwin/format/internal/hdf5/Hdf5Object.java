package dev.spiketwin.format.internal.hdf5;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A group or a dataset of an open file. */
public final class Hdf5Object {
    private static final int MAX_MESSAGES = 100_000;

    final Hdf5File file;
    final String what;

    private final String path;
    private final long address;
    private final Cursor prefix;
    private final List<Message> messages = new ArrayList<>();
    private @Nullable SortedMap<String, Long> links;

    Hdf5Object(Hdf5File file, String path, long address) {
        this.file = file;
        this.path = path;
        this.address = address;
        what = path.isEmpty() ? "the root group" : Texts.quote(path);
        prefix = file.read(address, 16, what);
        if (prefix.rewound().text(4).equals("OHDR")) {
            int flags = prefix.skip(5).u8();
            long sizeAt = address + 6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4);
            int sizeBytes = 1 << (flags & 3);
            long size = file.read(sizeAt, sizeBytes, what).unsigned(sizeBytes);
            readMessages(file.read(sizeAt + sizeBytes, size, what), false, (flags & 4) == 0 ? 0 : 2);
        } else {
            prefix.version(1, 1);
            readMessages(file.read(address + 16, prefix.skip(7).u32(), what), true, 3);
        }
    }

    private void readMessages(Cursor first, boolean isVersion1, int unusedBytes) {
        List<Cursor> blocks = new ArrayList<>(List.of(first));
        Set<Long> continuations = new HashSet<>();
        int typeBytes = isVersion1 ? 2 : 1;
        for (int i = 0; i < blocks.size(); i++) {
            for (Cursor block = blocks.get(i); block.remaining() >= typeBytes + 3 + unusedBytes; ) {
                int type = (int) block.unsigned(typeBytes);
                int size = block.u16();
                boolean isShared = (block.u8() & 2) != 0;
                Cursor body = block.skip(unusedBytes).slice(size);
                messages.add(new Message(type, isShared, body));
                if (messages.size() > MAX_MESSAGES) {
                    throw body.damaged("its header has over " + MAX_MESSAGES + " entries");
                }
                if (type == Message.CONTINUATION) {
                    long next = body.u64();
                    if (!continuations.add(next)) {
                        throw body.damaged("its header continues in a loop");
                    }
                    Cursor more = file.read(next, body.u64(), what);
                    file.allowance.claim(more.remaining(), what);
                    blocks.add(isVersion1 ? more : more.expect("OCHK").slice(more.remaining() - 4L));
                }
            }
        }
    }

    /** The same for all names of one object. */
    public long address() {
        return address;
    }

    public boolean isGroup() {
        return message(Message.LAYOUT).isEmpty();
    }

    /** The names in a group, sorted. */
    public Set<String> names() {
        return Collections.unmodifiableSet(links().keySet());
    }

    public Hdf5Object get(String name) {
        Long target = links().get(name);
        if (target == null) {
            throw error("has no " + Texts.quote(name));
        }
        if (target == Links.ELSEWHERE) {
            throw error("holds " + Texts.quote(name) + " as a soft or external link, which is not followed");
        }
        return new Hdf5Object(file, path + "/" + name, target);
    }

    /** The content of a dataset. */
    public Hdf5Array read() {
        if (isGroup()) {
            throw error("is a group; expected a dataset");
        }
        return Dataset.read(this);
    }

    private SortedMap<String, Long> links() {
        if (!isGroup()) {
            throw error("is a dataset; expected a group");
        }
        if (links == null) {
            links = Links.of(this);
        }
        return links;
    }

    List<Cursor> messages(int type) {
        List<Cursor> bodies = new ArrayList<>();
        for (Message message : messages) {
            if (message.type() == type) {
                if (message.isShared()) {
                    throw error("shares its type or shape with another object, which is not supported");
                }
                bodies.add(message.body().rewound());
            }
        }
        return bodies;
    }

    Optional<Cursor> message(int type) {
        return messages(type).stream().findFirst();
    }

    InputException error(String predicate) {
        return prefix.rewound().error(predicate);
    }
}
