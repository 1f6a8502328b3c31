package dev.spiketwin.proxy.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Request;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.system.Definition;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.function.BinaryOperator;

/** Making, changing and removing systems. */
public final class SystemRoutes implements Feature {
    static final String SYSTEM = "/systems/{id}";

    private static final String MERGE_PATCH = "application/merge-patch+json";

    @Override
    public void install(Parts parts) {
        Api api = parts.api;
        Systems systems = parts.systems;
        api.addSchemas(SystemRoutes.class, "system-schemas.json");
        api.addSchemas(SystemRoutes.class, "config-schemas.json");
        api.add(Route.get("/systems", "List the systems").returns(200, "Systems"), request -> {
            ObjectNode list = Json.object();
            list.putArray("systems")
                    .addAll(systems.all().stream().map(HostedSystem::summary).toList());
            return Reply.ok(list);
        });
        api.add(
                Route.post("/systems", "Create a system").takes("NewSystem").returns(201, "System"),
                request -> created(systems.create(request.json())));
        api.add(
                Route.get(SYSTEM, "Inspect a system").returns(200, "System"),
                request -> summary(200, request.system()));
        api.add(
                Route.patch(SYSTEM, "Change the seeds or the clock, as a new revision")
                        .conditional()
                        .takes("Settings")
                        .returns(200, "System"),
                request -> {
                    request.system().adjust(request.ifRevision(), request.json());
                    return summary(200, request.system());
                });
        api.add(
                Route.delete(SYSTEM, "Remove a system with its events and snapshots")
                        .returns(204),
                request -> {
                    systems.delete(request.system());
                    return Reply.noContent();
                });
        api.add(
                Route.post(SYSTEM + "/clone", "Make a twin at time 0, on the same specimen or another")
                        .takes("Clone")
                        .returns(201, "System"),
                request -> created(systems.clone(request.system(), request.json())));
        api.add(
                Route.get(SYSTEM + "/config", "Read the configuration; its revision is the ETag")
                        .returns(200, "Config"),
                request -> config(request.system().definition()));
        api.add(
                Route.put(SYSTEM + "/config", "Replace the configuration")
                        .conditional()
                        .takes("Config")
                        .returns(200, "Config"),
                request -> configure(request, (old, body) -> body));
        api.add(
                Route.patch(SYSTEM + "/config", "Change a part of the configuration, such as one bias")
                        .conditional()
                        .takes(MERGE_PATCH, "Object")
                        .returns(200, "Config"),
                request -> configure(request, Json::patched));
    }

    private static Reply configure(Request request, BinaryOperator<JsonNode> combine) {
        HostedSystem system = request.system();
        JsonField body = request.json();
        if (body.members().isEmpty()) {
            throw body.malformed("a configuration");
        }
        return config(system.configure(request.ifRevision(), old -> combine.apply(old, body.node())));
    }

    private static Reply config(Definition definition) {
        return Reply.ok(definition.config()).atRevision(definition.revision());
    }

    private static Reply created(HostedSystem system) {
        return summary(201, system).header("Location", Route.BASE + "/systems/" + system.id());
    }

    private static Reply summary(int status, HostedSystem system) {
        ObjectNode summary = system.summary();
        return Reply.json(status, summary).atRevision(summary.path("revision").longValue());
    }
}
