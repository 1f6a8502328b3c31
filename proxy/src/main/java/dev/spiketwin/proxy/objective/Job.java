package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Progress;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;

/** One search or validation, as clients follow it. It ends once, so a job that was cancelled applies nothing. */
final class Job implements Progress {
    static final String DOCUMENTS = "job";

    enum Kind {
        SEARCH,
        VALIDATION
    }

    enum Status {
        QUEUED,
        RUNNING,
        MET,
        UNMET,
        CANCELLED,
        /** It ended without a verdict; its problem says why. */
        FAILED
    }

    final long number;
    final HostedSystem system;
    final String objective;

    /** Replaced and never changed, so that reading waits for nothing. */
    private volatile ObjectNode state;

    private volatile ObjectNode progress = Json.object();
    private volatile boolean over;

    Job(HostedSystem system, ObjectNode state) {
        this.system = system;
        this.state = state;
        number = state.path("id").longValue();
        objective = state.path("objective").asText();
        over = state.has("ended");
    }

    static Job queued(long number, Kind kind, HostedSystem system, String objective) {
        return new Job(
                system,
                Json.object()
                        .put("id", number)
                        .put("kind", JsonField.spelling(kind))
                        .put("system", system.id())
                        .put("objective", objective)
                        .put("status", JsonField.spelling(Status.QUEUED))
                        .put("created", now()));
    }

    boolean isOver() {
        return over;
    }

    String status() {
        return state.path("status").asText();
    }

    ObjectNode view() {
        ObjectNode view = state.deepCopy();
        if (view.get("report") instanceof ObjectNode report) {
            Reports.markStaleness(report, system);
        }
        return view.has("ended") || progress.isEmpty() ? view : view.set("progress", progress);
    }

    @Override
    public void report(String stage, long done, long total) {
        progress = Json.object().put("stage", stage).put("done", done).put("total", total);
    }

    /** False if it was cancelled while it waited. */
    synchronized boolean start() {
        if (!over) {
            state = state.deepCopy().put("status", JsonField.spelling(Status.RUNNING));
        }
        return !over;
    }

    /** Unless it is over, takes the last steps, which store and return its final state. Nothing can cancel those. */
    synchronized void end(Supplier<ObjectNode> lastSteps) {
        if (!over) {
            state = lastSteps.get();
            over = true;
        }
    }

    ObjectNode ended(Status status) {
        return state.deepCopy().put("status", JsonField.spelling(status)).put("ended", now());
    }

    ObjectNode failed(Problem problem) {
        return ended(Status.FAILED).set("problem", problem.toJson());
    }

    Store.Change saving(ObjectNode newState) {
        return system.documents(DOCUMENTS).putting(Long.toString(number), newState);
    }

    Store.Change saving() {
        return saving(state);
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
