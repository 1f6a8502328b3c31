package dev.spiketwin.proxy.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One system's events and snapshots. They are staged in memory and then committed, and nobody hears of one before it is
 * on the disk. So a crash can lose only what was never told, and no id that was told is used again. Thread-safe.
 */
public final class Journal {
    private final Store store;
    private final String system;
    private final Consumer<List<Event>> audience;
    private final List<Event> stagedEvents = new ArrayList<>();
    private final Map<Long, byte[]> stagedSnapshots = new TreeMap<>();
    private long stagedSnapshotNumber;
    private boolean deleted;
    private volatile long lastId;
    private volatile long lastSnapshot;
    private volatile @Nullable String trouble;

    /** The audience gets each event once, in order, on the thread that commits it, and must not block. */
    public Journal(Store store, String system, Consumer<List<Event>> audience) {
        this.store = store;
        this.system = system;
        this.audience = audience;
        lastId = store.read(sql -> sql.number("SELECT last_event FROM sequences WHERE system = ?", system));
        stagedSnapshotNumber =
                store.read(sql -> sql.number("SELECT last_snapshot FROM sequences WHERE system = ?", system));
        lastSnapshot = stagedSnapshotNumber;
    }

    public synchronized void stage(String type, String subject, ObjectNode data) {
        stagedEvents.add(Event.of(system, lastId + stagedEvents.size() + 1, type, subject, data));
    }

    public synchronized long newSnapshotNumber() {
        return ++stagedSnapshotNumber;
    }

    /** Stages a snapshot, or a fuller one in its place. */
    public void stageSnapshot(long number, ObjectNode snapshot) {
        byte[] deflated = Compression.deflate(Json.bytes(snapshot));
        synchronized (this) {
            stagedSnapshots.put(number, deflated);
        }
    }

    public synchronized int stagedCount() {
        return stagedEvents.size() + stagedSnapshots.size();
    }

    /** Stores what is staged. If that fails with a 507, it stays staged for the next try. */
    public synchronized void commit() {
        if (stagedCount() == 0 || deleted) {
            return;
        }
        try {
            commitWith(sql -> {}, () -> {});
            trouble = null;
        } catch (Problem refusal) {
            trouble = refusal.detail();
            throw refusal;
        }
    }

    /** Stores an event together with the change that it tells of, or neither. The effect comes in between storing and telling, so that whoever hears of the change can see it. */
    public synchronized Event append(
            String type, String subject, ObjectNode data, Store.Change change, Runnable effect) {
        if (deleted) {
            throw Problem.unknown("system", system);
        }
        commit();
        stage(type, subject, data);
        Event event = stagedEvents.get(0);
        try {
            commitWith(change, effect);
            return event;
        } finally {
            stagedEvents.clear();
        }
    }

    private void commitWith(Store.Change change, Runnable effect) {
        List<Event> events = List.copyOf(stagedEvents);
        long newLastId = lastId + events.size();
        // Replacing makes a second try harmless where the first reached the disk but was reported to have failed.
        store.write(sql -> {
            change.apply(sql);
            for (Event event : events) {
                sql.execute("REPLACE INTO events VALUES (?, ?, ?, ?)", system, event.id(), event.type(), event.json());
            }
            for (Map.Entry<Long, byte[]> snapshot : stagedSnapshots.entrySet()) {
                sql.execute("REPLACE INTO snapshots VALUES (?, ?, ?)", system, snapshot.getKey(), snapshot.getValue());
            }
            sql.execute("REPLACE INTO sequences VALUES (?, ?, ?)", system, newLastId, stagedSnapshotNumber);
        });
        stagedEvents.clear();
        stagedSnapshots.clear();
        lastSnapshot = stagedSnapshotNumber;
        effect.run();
        lastId = newLastId;
        if (!events.isEmpty()) {
            audience.accept(events);
        }
    }

    /** Why what is staged could not be stored; empty if all is well. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    /** The id of the newest stored event. */
    public long lastId() {
        return lastId;
    }

    /** The id of the oldest event that retention has left. */
    public long firstId() {
        return store.read(sql -> sql.number("SELECT min(id) FROM events WHERE system = ?", system));
    }

    /**
     * A client's last id. One that the log has not reached belongs to another store, and would skip events. 0 stands for
     * this system's creation, which is not event 1 if a deleted system had its id.
     */
    public long cursor(JsonField after) {
        long id = after.whole(0, lastId);
        if (id != 0) {
            return id;
        }
        Event oldest = after(firstId() - 1, 1).get(0);
        boolean isCreation = oldest.type().equals(Event.CONFIGURED)
                && oldest.toJson().at("/data/revision").asLong() == 1;
        return isCreation ? oldest.id() - 1 : 0;
    }

    /** The events that follow an id, without a gap. Throws a 410, with {@code firstId}, if the next is gone. */
    public List<Event> after(long id, int limit) {
        if (id >= lastId) {
            return List.of();
        }
        List<Event> events = store.read(sql -> sql.query(
                "SELECT id, type, json FROM events WHERE system = ? AND id > ? AND id <= ? ORDER BY id LIMIT ?",
                row -> new Event(row.getLong(1), row.getString(2), row.getString(3)),
                system,
                id,
                lastId,
                limit));
        if (events.isEmpty()) {
            throw Problem.unknown("system", system);
        }
        long firstId = events.get(0).id();
        if (firstId != id + 1) {
            throw Problem.gone("the events before " + firstId + " are no longer kept; ask for those after "
                            + (firstId - 1))
                    .at("after")
                    .with("firstId", firstId);
        }
        return events;
    }

    /** Throws a 404 for a number that was never used, and a 410 for one that retention has dropped. */
    public ObjectNode snapshot(long number) {
        List<byte[]> found = store.read(sql -> sql.query(
                "SELECT deflated_json FROM snapshots WHERE system = ? AND number = ?",
                row -> row.getBytes(1),
                system,
                number));
        if (found.isEmpty()) {
            throw number >= 1 && number <= lastSnapshot
                    ? Problem.gone("snapshot " + number + " is no longer kept")
                    : Problem.unknown("snapshot", Long.toString(number));
        }
        return Json.own(new String(Compression.inflate(found.get(0)), StandardCharsets.UTF_8));
    }

    /** The numbers of the snapshots that are kept, oldest first. */
    public List<Long> snapshotNumbers() {
        return store.read(sql -> sql.query(
                "SELECT number FROM snapshots WHERE system = ? ORDER BY number", row -> row.getLong(1), system));
    }

    public long lastSnapshot() {
        return lastSnapshot;
    }

    /** Removes the system with all that it stored. */
    public synchronized void delete() {
        store.write(sql -> {
            for (String table : List.of("snapshots", "events", "documents")) {
                sql.execute("DELETE FROM " + table + " WHERE system = ?", system);
            }
            sql.execute("DELETE FROM systems WHERE id = ?", system);
        });
        deleted = true;
    }

    String system() {
        return system;
    }
}
