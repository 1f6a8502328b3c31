package dev.spiketwin.proxy.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.wire.Json;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;

/** A method and path with its part of the contract. Nothing can be served without one, so OpenAPI lists everything. */
public final class Route {
    public static final String BASE = "/api/v1";

    final HandlerType method;
    final String path;
    final ObjectNode operation;

    /** The JSON type of each query parameter. */
    final Map<String, String> queryTypes = new LinkedHashMap<>();

    Scope scope;

    private Route(HandlerType method, String path, String summary) {
        this.method = method;
        this.path = path;
        scope = method.equals(HandlerType.GET) ? Scope.READ : Scope.WRITE;
        operation = Json.object().put("summary", summary);
    }

    /** The path is under {@link #BASE}, with parameters such as {id}. Reading needs a read token, all else a write token. */
    public static Route get(String path, String summary) {
        return new Route(HandlerType.GET, BASE + path, summary);
    }

    public static Route post(String path, String summary) {
        return new Route(HandlerType.POST, BASE + path, summary);
    }

    public static Route put(String path, String summary) {
        return new Route(HandlerType.PUT, BASE + path, summary);
    }

    public static Route patch(String path, String summary) {
        return new Route(HandlerType.PATCH, BASE + path, summary);
    }

    public static Route delete(String path, String summary) {
        return new Route(HandlerType.DELETE, BASE + path, summary);
    }

    /** A GET whose path counts from the server's root. */
    public static Route atRoot(String path, String summary) {
        return new Route(HandlerType.GET, path, summary);
    }

    public Route needs(Scope needed) {
        scope = needed;
        return this;
    }

    /** An optional parameter, of type "string", "integer" or "boolean". Any that is not declared is refused. */
    public Route query(String name, String type, String description) {
        queryTypes.put(name, type);
        return parameter("query", name, type, description);
    }

    /** Honours {@code If-Match}. */
    public Route conditional() {
        return parameter("header", "If-Match", "string", "The ETag that must still hold, or else 412");
    }

    private Route parameter(String place, String name, String type, String description) {
        operation
                .withArrayProperty("parameters")
                .addObject()
                .put("name", name)
                .put("in", place)
                .put("description", description)
                .putObject("schema")
                .put("type", type);
        return this;
    }

    /** A JSON body, by the name of its schema. */
    public Route takes(String schema) {
        return takes(Json.MEDIA_TYPE, schema);
    }

    public Route takes(String mediaType, String schema) {
        content(operation.withObjectProperty("requestBody").put("required", true), mediaType, schema);
        return this;
    }

    /** A JSON answer, by the name of its schema. "Object" and "Text" are there for what needs no more. */
    public Route returns(int status, String schema) {
        return returns(status, Json.MEDIA_TYPE, schema);
    }

    public Route returns(int status, String mediaType, String schema) {
        content(response(status), mediaType, schema);
        return this;
    }

    /** An answer without a body. */
    public Route returns(int status) {
        response(status);
        return this;
    }

    private ObjectNode response(int status) {
        return operation
                .withObjectProperty("responses")
                .withObjectProperty(Integer.toString(status))
                .put("description", HttpStatus.forStatus(status).getMessage());
    }

    static void content(ObjectNode holder, String mediaType, String schema) {
        holder.withObjectProperty("content")
                .putObject(mediaType)
                .putObject("schema")
                .put("$ref", "#/components/schemas/" + schema);
    }
}
