package dev.spiketwin.proxy.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Request;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Map;
import java.util.stream.IntStream;

/** Lists and starts the examples. A client plays their input itself, so an example that nobody watches costs nothing. */
public final class ExampleRoutes implements Feature {
    private static final String EXAMPLE = "/examples/{name}";

    private final ObjectNode catalogue = Json.resource(ExampleRoutes.class, "examples.json");
    private final Map<String, Example> examples = Map.of(
            "heartbeat", new HeartbeatExample(), "bearing", new BearingExample(), "tracker", new TrackerExample());

    @Override
    public void install(Parts parts) {
        Api api = parts.api;
        api.addSchemas(ExampleRoutes.class, "schemas.json");
        api.add(
                Route.get("/examples", "List the built-in examples").returns(200, "Examples"),
                request -> Reply.ok(catalogue));
        api.add(
                Route.post(EXAMPLE, "Create a system from an example, as example-NAME-N")
                        .returns(201, "System"),
                request -> {
                    request.json().only();
                    ObjectNode definition = example(request).definition(parts.systems.models());
                    HostedSystem system = create(parts.systems, request.path("name"), definition);
                    return Reply.json(201, system.summary()).header("Location", Route.BASE + "/systems/" + system.id());
                });
        api.add(
                Route.get(EXAMPLE + "/inputs/{input}", "Synthetic input for an example, to be played in a loop")
                        .returns(200, "ExampleInput"),
                this::input);
    }

    private Example example(Request request) {
        Example example = examples.get(request.path("name"));
        if (example == null) {
            throw Problem.unknown("example", request.path("name"));
        }
        return example;
    }

    private Reply input(Request request) {
        Example example = example(request);
        String input = request.path("input");
        if (!catalogue
                .path("examples")
                .path(request.path("name"))
                .path("inputs")
                .has(input)) {
            throw Problem.unknown("input", input);
        }
        return Reply.ok(example.input(input));
    }

    private synchronized HostedSystem create(Systems systems, String name, ObjectNode definition) {
        String id = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> "example-" + name + "-" + number)
                .filter(candidate -> systems.find(candidate).isEmpty())
                .findFirst()
                .orElseThrow();
        return systems.create(JsonField.of(definition.put("id", id)));
    }
}
