package dev.spiketwin.proxy.mqtt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.routes.ThingDescription;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Problem;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * What one connection publishes. Events come from the log, so an outage costs no memory, and a cursor moves only when the
 * broker has confirmed all before it. For one thread.
 */
final class Outbox {
    private static final int PAGE_EVENTS = 200;

    private record Described(HostedSystem system, long revision) {}

    private final Parts parts;
    private final Topics topics;
    private final Cursors cursors;
    private final Link link;
    private final String origin;
    private final Tally tally;
    private final Map<String, Described> described = new HashMap<>();
    private final List<CompletableFuture<?>> unconfirmed = new ArrayList<>();

    Outbox(Parts parts, Topics topics, Cursors cursors, Link link, String origin, Tally tally) {
        this.parts = parts;
        this.topics = topics;
        this.cursors = cursors;
        this.link = link;
        this.origin = origin;
        this.tally = tally;
    }

    /** Sends a page of each system's news, so that a long backlog holds up no other, and says whether that was all. */
    boolean sendNews() throws Link.Lost {
        Map<String, Long> known = cursors.all();
        for (Map.Entry<String, Long> cursor : known.entrySet()) {
            if (parts.systems.find(cursor.getKey()).isEmpty()) {
                withdraw(cursor.getKey(), cursor.getValue());
            }
        }
        Map<String, Long> reached = new HashMap<>();
        for (HostedSystem system : parts.systems.all()) {
            long cursor = cursors.of(system);
            describe(system);
            if (cursor < system.journal().lastId()) {
                reached.put(system.id(), sendEvents(system, cursor));
            }
        }
        confirm();
        reached.forEach(cursors::move);
        return reached.isEmpty();
    }

    void sendMeasurements(HostedSystem system) {
        unconfirmed.add(
                link.offer(topics.measurements(system.id()), counted(system, Json.bytes(system.measurements()))));
    }

    /** For systems that end with the server. */
    void withdrawAll() throws Link.Lost {
        for (String system : described.keySet()) {
            unconfirmed.add(link.retain(topics.description(system), new byte[0]));
        }
        confirm();
    }

    private void describe(HostedSystem system) {
        Described now = new Described(system, system.definition().revision());
        if (!now.equals(described.put(system.id(), now))) {
            byte[] description = Json.bytes(ThingDescription.of(system, parts, origin));
            unconfirmed.add(link.retain(topics.description(system.id()), counted(system, description)));
        }
    }

    /** Returns the id that the cursor may move to. */
    private long sendEvents(HostedSystem system, long cursor) {
        long after = Math.max(cursor, system.journal().firstId() - 1);
        try {
            List<Event> events = system.journal().after(after, PAGE_EVENTS);
            if (after > cursor) {
                tellLoss(system.id(), cursor, after, "the log no longer keeps them");
                logLoss(system, cursor, after);
            }
            for (Event event : events) {
                byte[] payload = event.json().getBytes(StandardCharsets.UTF_8);
                unconfirmed.add(link.send(topics.events(system.id(), event.type()), counted(system, payload)));
            }
            tally.eventsSent.add(events.size());
            return after + events.size();
        } catch (Problem refusal) {
            if (refusal.status() >= 500) {
                throw refusal;
            }
            // Retention or a deletion came in between, and the next round will see it.
            return cursor;
        }
    }

    private void withdraw(String system, long cursor) throws Link.Lost {
        long lastId = new Journal(parts.store, system, events -> {}).lastId();
        if (parts.systems.find(system).isPresent()) {
            return;
        }
        if (cursor < lastId) {
            tellLoss(system, cursor, lastId, "the system was deleted");
        }
        unconfirmed.add(link.retain(topics.description(system), new byte[0]));
        confirm();
        described.remove(system);
        cursors.forget(system);
    }

    private void tellLoss(String system, long cursor, long lastLostId, String cause) {
        Problem loss = Problem.gone("the events " + (cursor + 1) + " to " + lastLostId
                        + " may not have reached the broker, and " + cause)
                .with("firstLostId", cursor + 1)
                .with("lastLostId", lastLostId);
        unconfirmed.add(link.send(topics.errors(system), Json.bytes(loss.toJson())));
        tally.eventsLost.add(lastLostId - cursor);
        parts.settings.warnings().accept(system + ": " + loss.detail());
    }

    /** For those who follow only the events. */
    private static void logLoss(HostedSystem system, long cursor, long lastLostId) {
        ObjectNode data = Json.object()
                .put("cause", "events left the log before the broker had them")
                .put("firstLostId", cursor + 1)
                .put("lastLostId", lastLostId);
        try {
            system.announce(Event.OVERFLOW, "mqtt", data, sql -> {});
        } catch (Problem unstored) {
            // The errors topic and the operator have been told, and a full store must not hold up the rest.
        }
    }

    private void confirm() throws Link.Lost {
        link.await(CompletableFuture.allOf(unconfirmed.toArray(CompletableFuture<?>[]::new)));
        unconfirmed.clear();
    }

    private static byte[] counted(HostedSystem system, byte[] payload) {
        system.traffic().bytesSent.add(payload.length);
        return payload;
    }
}
