package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.wire.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** Takes a snapshot at each detection, and takes it again once the time after the event has passed too. */
final class Snapshots {
    private record Open(long number, ObjectNode heading, long fromUs, long toUs) {}

    private final Journal journal;
    private final Queue<Open> open = new PriorityQueue<>(Comparator.comparingLong(Open::toUs));

    Snapshots(Journal journal) {
        this.journal = journal;
    }

    /** Stages the stretch around an event as far as it is known, and returns the snapshot's number. */
    long take(ObjectNode about, History.Stretch around, long knownUs, History history) {
        long number = journal.newSnapshotNumber();
        ObjectNode heading = Json.object()
                .put("number", number)
                .put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .setAll(about);
        Open snapshot = new Open(number, heading, around.fromUs(), around.toUs());
        stage(snapshot, knownUs, history);
        if (knownUs < around.toUs()) {
            open.add(snapshot);
        }
        return number;
    }

    /** The time up to which the history must be known for the next snapshot to be completed. */
    long nextEndUs() {
        Open next = open.peek();
        return next == null ? Watch.NEVER : next.toUs();
    }

    void completeUpTo(long knownUs, History history) {
        while (nextEndUs() <= knownUs) {
            stage(open.remove(), knownUs, history);
        }
    }

    /** Gives those that are open all that there will ever be. */
    void closeAll(History history) {
        while (!open.isEmpty()) {
            stage(open.remove(), history.settledUs, history);
        }
    }

    private void stage(Open snapshot, long knownUs, History history) {
        ObjectNode json = snapshot.heading().deepCopy().put("complete", knownUs >= snapshot.toUs());
        journal.stageSnapshot(
                snapshot.number(), json.setAll(history.excerpt(snapshot.fromUs(), Math.min(knownUs, snapshot.toUs()))));
    }
}
