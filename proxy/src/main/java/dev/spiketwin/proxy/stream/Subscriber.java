package dev.spiketwin.proxy.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.system.Application;
import dev.spiketwin.proxy.system.History;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.SystemListener;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import dev.spiketwin.proxy.wire.SpikeBatch;
import dev.spiketwin.spike.Spikes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;

/**
 * What one WebSocket is sent. Events follow a cursor into the log, so a slow client costs no memory and misses none. One
 * that stalls, or falls behind on live spikes and samples, which no log holds, is told and dropped. Thread-safe.
 */
final class Subscriber implements SystemListener {
    /** Beyond this, events wait in the log. */
    private static final int WINDOW_CHARS = 64 << 10;

    private static final int OVERFLOW_CHARS = 4 << 20;
    private static final int PAGE_EVENTS = 200;

    private record Wishes(EventFilter filter, List<String> ports, List<String> signals) {}

    private final HostedSystem system;
    private final Outlet outlet;
    private final Executor background;
    private final AtomicBoolean behind = new AtomicBoolean();
    private @Nullable Wishes wishes;
    private long cursor;
    private boolean ended;

    Subscriber(HostedSystem system, Session session, Executor background) {
        this.system = system;
        this.background = background;
        outlet = new Outlet(session, system.traffic(), () -> {
            if (behind.get()) {
                background.execute(this::catchUp);
            }
        });
    }

    /** Replaces the subscription. The confirmation goes out before its first event. */
    synchronized void subscribe(JsonField request, ObjectNode confirmation) {
        request.only("types", "subjects", "where", "after", "spikes", "signals");
        Application application = system.application();
        Wishes wanted = new Wishes(
                EventFilter.read(request),
                EventFilter.each(
                                request.get("spikes"),
                                port -> port.choice(application.ports()).name())
                        .distinct()
                        .toList(),
                EventFilter.each(
                                request.get("signals"),
                                signal -> application.signal(signal).name())
                        .distinct()
                        .toList());
        Journal journal = system.journal();
        // A changed subscription goes on from where the last one was.
        long after = request.has("after")
                ? journal.cursor(request.get("after"))
                : wishes == null ? journal.lastId() : cursor;
        journal.after(after, 1);
        wishes = wanted;
        cursor = after;
        send(confirmation.put("after", after));
        background.execute(this::catchUp);
    }

    synchronized void send(ObjectNode message) {
        if (outlet.waitingChars() > OVERFLOW_CHARS) {
            overflow("it fell behind");
        }
        if (!ended) {
            outlet.send(Json.text(message));
        }
    }

    void refuse(Problem problem, JsonNode reference) {
        ObjectNode message = Json.object().put("op", "error").set("problem", problem.toJson());
        send(reference.isMissingNode() ? message : message.set("ref", reference));
    }

    @Override
    public synchronized void stored(HostedSystem source, List<Event> events) {
        if (wishes != null && !deliver(events)) {
            background.execute(this::catchUp);
        }
    }

    /** Sends the events that follow the cursor while there is room, and says whether that was all of them. */
    private boolean deliver(List<Event> events) {
        for (Event event : events) {
            if (ended || wishes == null || event.id() > cursor + 1 || outlet.waitingChars() > WINDOW_CHARS) {
                return false;
            }
            if (event.id() == cursor + 1) {
                cursor++;
                if (wishes.filter().passes(event)) {
                    outlet.send(event.json());
                }
            }
        }
        return true;
    }

    /** One page at a time, since the system waits for this lock too. */
    private synchronized void catchUp() {
        // Raised first, so that a drain at any moment from here on calls again.
        behind.set(true);
        if (ended || outlet.waitingChars() > WINDOW_CHARS) {
            return;
        }
        behind.set(false);
        try {
            deliver(system.journal().after(cursor, PAGE_EVENTS));
            if (cursor < system.journal().lastId()) {
                background.execute(this::catchUp);
            }
        } catch (Problem gone) {
            refuse(gone, MissingNode.getInstance());
            end(StatusCode.TRY_AGAIN_LATER, "the next events are gone");
        }
    }

    @Override
    public synchronized void advanced(HostedSystem source, History history, long fromUs, long toUs) {
        Wishes wanted = wishes;
        if (wanted == null || ended) {
            return;
        }
        for (String port : wanted.ports()) {
            Spikes spikes = history.spikes(port, fromUs, toUs);
            if (!spikes.isEmpty()) {
                system.traffic().spikesExported.add(spikes.size());
                send(Json.object()
                        .put("op", "spikes")
                        .put("port", port)
                        .put("toUs", toUs)
                        .set("events", SpikeBatch.events(spikes)));
            }
        }
        for (String signal : wanted.signals()) {
            ArrayNode samples = history.samples(signal, fromUs, toUs);
            if (!samples.isEmpty()) {
                send(Json.object()
                        .put("op", "samples")
                        .put("signal", signal)
                        .put("toUs", toUs)
                        .set("samples", samples));
            }
        }
    }

    @Override
    public synchronized void blocked(HostedSystem source, Problem reason) {
        if (wishes != null) {
            refuse(reason, MissingNode.getInstance());
        }
    }

    @Override
    public void deleted(HostedSystem source) {
        end(StatusCode.SHUTDOWN, "the system was deleted");
    }

    /** Drops a stalled client, and keeps a quiet connection alive. */
    synchronized void check(Duration stallTimeout, boolean pings) {
        if (outlet.isStalled(stallTimeout)) {
            overflow("it stopped reading");
        } else if (pings && !ended) {
            outlet.ping();
        }
    }

    /** The event is in the log like any other, so that the operator sees it too. */
    private void overflow(String cause) {
        if (ended) {
            return;
        }
        ended = true;
        ObjectNode data = Json.object()
                .put("cause", cause)
                .put("resumeAfter", wishes == null ? system.journal().lastId() : cursor);
        background.execute(() -> {
            try {
                outlet.send(system.announce(Event.OVERFLOW, "subscriber", data, sql -> {})
                        .json());
            } catch (Problem unstored) {
                Problem notice = Problem.busy("this subscriber is dropped because " + cause)
                        .with("resumeAfter", data.path("resumeAfter"));
                outlet.send(Json.text(Json.object().put("op", "error").set("problem", notice.toJson())));
            }
            outlet.close(StatusCode.TRY_AGAIN_LATER, "overflow");
        });
    }

    synchronized void end(int code, String reason) {
        if (!ended) {
            ended = true;
            outlet.close(code, reason);
        }
    }

    synchronized boolean hasEnded() {
        return ended;
    }
}
