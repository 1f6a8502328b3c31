package dev.spiketwin.proxy.mqtt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The last event of each system that the broker has confirmed, and this server's name there. An entry outlives its system
 * until the broker has been told of the deletion. What is saved may lag, which repeats events and skips none. Thread-safe.
 */
final class Cursors {
    private static final String NOTE = "mqtt";

    private final Store store;
    private final String instance;
    private final Map<String, Long> sent = new ConcurrentHashMap<>();

    /** Null until the name has been saved. */
    private @Nullable Map<String, Long> saved;

    /** The past of a store that has never had a broker is not sent. */
    Cursors(Store store, Systems systems) {
        this.store = store;
        List<ObjectNode> notes = store.read(
                sql -> sql.query("SELECT json FROM notes WHERE name = ?", row -> Json.own(row.getString(1)), NOTE));
        if (notes.isEmpty()) {
            // Within the 23 letters and digits that every broker must take as a client id.
            instance = "spiketwin" + UUID.randomUUID().toString().substring(24);
            systems.all()
                    .forEach(system -> sent.put(system.id(), system.journal().lastId()));
        } else {
            instance = notes.get(0).path("instance").asText();
            notes.get(0)
                    .path("sent")
                    .properties()
                    .forEach(entry -> sent.put(entry.getKey(), entry.getValue().asLong()));
            saved = Map.copyOf(sent);
        }
    }

    String instance() {
        return instance;
    }

    /** A new system's ids go on from those of any that had its name. */
    void begin(String system, long firstId) {
        sent.putIfAbsent(system, firstId - 1);
    }

    long of(HostedSystem system) {
        if (!sent.containsKey(system.id())) {
            begin(system.id(), Math.max(1, system.journal().firstId()));
        }
        return sent.getOrDefault(system.id(), 0L);
    }

    void move(String system, long id) {
        sent.put(system, id);
    }

    void forget(String system) {
        sent.remove(system);
    }

    Map<String, Long> all() {
        return Map.copyOf(sent);
    }

    /** Throws a 507 if the store is full. */
    synchronized void save() {
        Map<String, Long> now = all();
        if (!now.equals(saved)) {
            String json = Json.text(Json.object().put("instance", instance).set("sent", Json.of(now)));
            store.write(sql -> sql.execute("REPLACE INTO notes VALUES (?, ?)", NOTE, json));
            saved = now;
        }
    }
}
