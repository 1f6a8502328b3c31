package dev.spiketwin.proxy.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;

/** Uploading trained detectors. */
public final class ModelRoutes implements Feature {
    private static final String MODEL = "/models/{name}";

    @Override
    public void install(Parts parts) {
        Api api = parts.api;
        Models models = parts.systems.models();
        api.add(Route.get("/models", "List the uploaded models").returns(200, "Models"), request -> {
            ObjectNode list = Json.object();
            list.putArray("models")
                    .addAll(models.names().stream().map(models::summary).toList());
            return Reply.ok(list);
        });
        api.add(
                Route.put(MODEL, "Upload a file that 'spiketwin train' wrote")
                        .takes("Object")
                        .returns(201, "Model")
                        .returns(200, "Model"),
                request -> {
                    boolean isNew = models.put(request.path("name"), request.bytes());
                    return Reply.json(isNew ? 201 : 200, models.summary(request.path("name")));
                });
        api.add(
                Route.get(MODEL, "Download a model's file").returns(200, "Object"),
                request -> new Reply(200, Json.MEDIA_TYPE, models.file(request.path("name"))));
        api.add(Route.delete(MODEL, "Remove a model that no system uses").returns(204), request -> {
            models.delete(request.path("name"));
            return Reply.noContent();
        });
    }
}
