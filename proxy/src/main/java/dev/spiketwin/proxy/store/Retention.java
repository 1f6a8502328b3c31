package dev.spiketwin.proxy.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import dev.spiketwin.proxy.wire.Json;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of each system's past is kept.
 *
 * @param archive where a snapshot is written before it is dropped
 */
public record Retention(int events, int snapshots, @Nullable Path archive) {
    public static final int EVENTS = 1_000_000;
    public static final int SNAPSHOTS = 1000;

    public Retention {
        Require.inRange("the number of events to keep", events, 1, Integer.MAX_VALUE);
        Require.inRange("the number of snapshots to keep", snapshots, 1, Integer.MAX_VALUE);
    }

    /** Drops the oldest. If the archive cannot be written, the snapshots stay and an {@link InputException} says why. */
    public void apply(Store store, Journal journal) {
        String system = journal.system();
        long lastDroppedId = journal.lastId() - events;
        if (lastDroppedId > 0 && journal.firstId() <= lastDroppedId) {
            store.write(sql -> sql.execute("DELETE FROM events WHERE system = ? AND id <= ?", system, lastDroppedId));
        }
        long lastDropped = journal.lastSnapshot() - snapshots;
        List<Long> old = lastDropped <= 0
                ? List.of()
                : store.read(sql -> sql.query(
                        "SELECT number FROM snapshots WHERE system = ? AND number <= ?",
                        row -> row.getLong(1),
                        system,
                        lastDropped));
        if (old.isEmpty()) {
            return;
        }
        if (archive != null) {
            old.forEach(number -> write(journal.snapshot(number), archive.resolve(system)));
        }
        store.write(sql -> {
            for (long number : old) {
                sql.execute("DELETE FROM snapshots WHERE system = ? AND number = ?", system, number);
            }
        });
    }

    /** The time in the name keeps apart the snapshots of several stores that share an archive. */
    private static void write(ObjectNode snapshot, Path folder) {
        String name = snapshot.path("number").asLong() + "-"
                + snapshot.path("time").asText().replaceAll("[-:]", "");
        OutputFile.write(folder.resolve(name + ".json"), out -> out.write(Json.bytes(snapshot)));
    }
}
