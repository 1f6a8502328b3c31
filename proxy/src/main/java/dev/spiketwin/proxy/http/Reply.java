package dev.spiketwin.proxy.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Problem;
import java.util.LinkedHashMap;
import java.util.Map;

/** An answer to a request. */
public final class Reply {
    final int status;
    final String mediaType;
    final byte[] body;
    final Map<String, String> headers = new LinkedHashMap<>();

    public Reply(int status, String mediaType, byte[] body) {
        this.status = status;
        this.mediaType = mediaType;
        this.body = body;
    }

    public static Reply ok(JsonNode document) {
        return json(200, document);
    }

    public static Reply json(int status, JsonNode document) {
        return json(status, Json.MEDIA_TYPE, document);
    }

    public static Reply json(int status, String mediaType, JsonNode document) {
        return new Reply(status, mediaType, Json.bytes(document));
    }

    public static Reply noContent() {
        return new Reply(204, Json.MEDIA_TYPE, new byte[0]);
    }

    static Reply of(Problem problem) {
        Reply reply = json(problem.status(), Problem.MEDIA_TYPE, problem.toJson());
        return switch (problem.status()) {
            case 401 -> reply.header("WWW-Authenticate", "Bearer");
            case 429 -> reply.header("Retry-After", "1");
            default -> reply;
        };
    }

    public Reply header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** With a revision as its ETag. */
    public Reply atRevision(long revision) {
        return header("ETag", "\"" + revision + "\"");
    }
}
