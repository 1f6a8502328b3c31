package dev.spiketwin.proxy.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Small JSON documents of one kind that belong to a system, such as its objectives, and are deleted with it. */
public final class Documents {
    private final Store store;
    private final String system;
    private final String kind;

    public Documents(Store store, String system, String kind) {
        this.store = store;
        this.system = system;
        this.kind = kind;
    }

    public Optional<ObjectNode> get(String name) {
        return store
                .read(sql -> sql.query(
                        "SELECT json FROM documents WHERE system = ? AND kind = ? AND name = ?",
                        row -> Json.own(row.getString(1)),
                        system,
                        kind,
                        name))
                .stream()
                .findFirst();
    }

    /** By name. */
    public Map<String, ObjectNode> all() {
        Map<String, ObjectNode> documents = new TreeMap<>();
        store.read(sql -> sql.query(
                        "SELECT name, json FROM documents WHERE system = ? AND kind = ?",
                        row -> Map.entry(row.getString(1), Json.own(row.getString(2))),
                        system,
                        kind))
                .forEach(entry -> documents.put(entry.getKey(), entry.getValue()));
        return documents;
    }

    /** Does nothing once the system has been deleted. */
    public void put(String name, ObjectNode document) {
        store.write(putting(name, document));
    }

    /** The change that {@link #put} makes, to be stored together with an event. */
    public Store.Change putting(String name, ObjectNode document) {
        String json = Json.text(document);
        return sql -> sql.execute(
                "REPLACE INTO documents SELECT id, ?, ?, ? FROM systems WHERE id = ?", kind, name, json, system);
    }

    public void delete(String name) {
        store.write(deleting(name));
    }

    /** The change that {@link #delete} makes. */
    public Store.Change deleting(String name) {
        return sql ->
                sql.execute("DELETE FROM documents WHERE system = ? AND kind = ? AND name = ?", system, kind, name);
    }
}
