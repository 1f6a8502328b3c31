package dev.spiketwin.proxy.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.websocket.WsConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes and schemas of a server, collected before it starts. */
public final class Api {
    /** Answers a request, or throws a {@link Problem}. An {@link InputException} is a 422. */
    public interface Handler {
        Reply answer(Request request);
    }

    record Endpoint(Route route, Handler handler, @Nullable Consumer<WsConfig> socket) {}

    /** The attribute under which a WebSocket finds the {@link Scope} of its token. */
    public static final String SCOPE = "spiketwin.scope";

    /** Browsers cannot set headers on a WebSocket, so there, and only there, the token may be this parameter. */
    public static final String TOKEN_PARAMETER = "access_token";

    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    final List<Endpoint> endpoints = new ArrayList<>();
    private final ObjectNode schemas = Json.resource(Api.class, "schemas.json");

    public void add(Route route, Handler handler) {
        endpoints.add(new Endpoint(route, handler, null));
    }

    /** A WebSocket of the system that {id} names. */
    public void addSocket(Route route, Consumer<WsConfig> socket) {
        route.query(TOKEN_PARAMETER, "string", "The token, for clients that cannot set a header")
                .returns(101);
        endpoints.add(new Endpoint(
                route,
                request -> {
                    throw new Problem(426, "this is a WebSocket; expected a request to upgrade");
                },
                socket));
    }

    /** Adds the JSON Schemas of a resource that maps their names to them. They refer to "#/components/schemas/NAME". */
    public void addSchemas(Class<?> neighbour, String resource) {
        Json.resource(neighbour, resource)
                .properties()
                .forEach(schema -> addSchema(schema.getKey(), schema.getValue()));
    }

    public void addSchema(String name, JsonNode schema) {
        if (schemas.putIfAbsent(name, schema) != null) {
            throw new IllegalStateException("two schemas are named " + name);
        }
    }

    /** The OpenAPI 3.1 document. */
    public ObjectNode contract(boolean needsTokens) {
        ObjectNode document = Json.object().put("openapi", "3.1.0");
        document.putObject("info")
                .put("title", "Spiketwin")
                .put("version", Spiketwin.version())
                .put(
                        "description",
                        "Emulated neuromorphic chips and trained detectors. Times ending in Us are microseconds of model time.");
        ObjectNode paths = document.putObject("paths");
        for (Endpoint endpoint : endpoints) {
            Route route = endpoint.route();
            paths.withObjectProperty(route.path)
                    .set(route.method.name().toLowerCase(Locale.ROOT), operation(route, needsTokens));
        }
        ObjectNode components = document.putObject("components").set("schemas", schemas);
        components
                .putObject("securitySchemes")
                .putObject("token")
                .put("type", "http")
                .put("scheme", "bearer");
        return document;
    }

    private static ObjectNode operation(Route route, boolean needsTokens) {
        String words = route.method.name().toLowerCase(Locale.ROOT) + route.path.replace(Route.BASE, "/api");
        ObjectNode operation = route.operation
                .deepCopy()
                .put("operationId", words.replaceAll("\\W+", "_").replaceFirst("_$", ""));
        PARAMETER
                .matcher(route.path)
                .results()
                .forEach(name -> operation
                        .withArrayProperty("parameters")
                        .addObject()
                        .put("name", name.group(1))
                        .put("in", "path")
                        .put("required", true)
                        .putObject("schema")
                        .put("type", "string"));
        Route.content(
                operation.withObjectProperty("responses").putObject("default").put("description", "A refusal"),
                Problem.MEDIA_TYPE,
                "Problem");
        if (needsTokens && route.scope != Scope.NONE) {
            operation.putArray("security").addObject().putArray("token").add(JsonField.spelling(route.scope));
        }
        return operation;
    }
}
