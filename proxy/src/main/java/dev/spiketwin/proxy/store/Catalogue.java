package dev.spiketwin.proxy.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;

/** The stored definitions of systems and the files of models. */
public final class Catalogue {
    private final Store store;

    public Catalogue(Store store) {
        this.store = store;
    }

    public List<ObjectNode> systems() {
        return store.read(
                sql -> sql.query("SELECT definition FROM systems ORDER BY id", row -> Json.own(row.getString(1))));
    }

    /** The change that stores a definition, for the {@link Journal} to make together with its event. */
    public static Store.Change saving(String system, ObjectNode definition) {
        String json = Json.text(definition);
        return sql -> sql.execute("REPLACE INTO systems VALUES (?, ?)", system, json);
    }

    public List<String> modelNames() {
        return store.read(sql -> sql.query("SELECT name FROM models ORDER BY name", row -> row.getString(1)));
    }

    public byte[] modelFile(String name) {
        return store
                .read(sql -> sql.query("SELECT file FROM models WHERE name = ?", row -> row.getBytes(1), name))
                .stream()
                .findFirst()
                .map(Compression::inflate)
                .orElseThrow(() -> Problem.unknown("model", name));
    }

    public void saveModel(String name, byte[] file) {
        byte[] deflated = Compression.deflate(file);
        store.write(sql -> sql.execute("REPLACE INTO models VALUES (?, ?)", name, deflated));
    }

    public void deleteModel(String name) {
        store.write(sql -> sql.execute("DELETE FROM models WHERE name = ?", name));
    }
}
