package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** What is stored of a system's objectives. A body may hold megabytes of samples, so it is kept apart. */
record Shelf(HostedSystem system) {
    private static final String SEARCHES = "objective";
    private static final String BODIES = "objective-body";
    private static final String REPORTS = "objective-report";

    List<String> names() {
        return List.copyOf(system.documents(SEARCHES).all().keySet());
    }

    /** The number of the job that its declaration started, which tells it from earlier ones of the same name. */
    long searchOf(String name) {
        return require(SEARCHES, name).path("job").longValue();
    }

    /** As it was sent. */
    byte[] body(String name) {
        return Base64.getDecoder().decode(require(BODIES, name).path("base64").asText());
    }

    /** Its name, its search and its latest report. */
    ObjectNode summary(String name) {
        ObjectNode summary = Json.object().put("name", name).put("job", searchOf(name));
        latest(name)
                .ifPresent(entry ->
                        summary.set("report", Reports.markStaleness(entry.withObjectProperty("report"), system)));
        return summary;
    }

    Optional<JsonNode> file(String name) {
        return latest(name).map(entry -> entry.get("file"));
    }

    Store.Change declaring(String name, byte[] body, long search) {
        ObjectNode encoded = Json.object().put("base64", Base64.getEncoder().encodeToString(body));
        return sql -> {
            system.documents(SEARCHES)
                    .putting(name, Json.object().put("job", search))
                    .apply(sql);
            system.documents(BODIES).putting(name, encoded).apply(sql);
        };
    }

    Store.Change reporting(String name, long search, ObjectNode report, Optional<ObjectNode> file) {
        ObjectNode entry = Json.object().put("search", search).set("report", report);
        file.ifPresent(content -> entry.set("file", content));
        return system.documents(REPORTS).putting(name, entry);
    }

    Store.Change withdrawing(String name) {
        require(SEARCHES, name);
        return sql -> {
            for (String kind : List.of(SEARCHES, BODIES, REPORTS)) {
                system.documents(kind).deleting(name).apply(sql);
            }
        };
    }

    private Optional<ObjectNode> latest(String name) {
        long search = searchOf(name);
        return system.documents(REPORTS)
                .get(name)
                .filter(entry -> entry.path("search").longValue() == search);
    }

    private ObjectNode require(String kind, String name) {
        return system.documents(kind).get(name).orElseThrow(() -> Problem.unknown("objective", name));
    }
}
