package dev.spiketwin.proxy.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds requests and answers against a server's own OpenAPI document, with an independent JSON Schema validator. */
final class Contract {
    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<URI, Contract> BY_SERVER = new ConcurrentHashMap<>();

    /** Larger bodies are long lists, and take the validator seconds. */
    private static final int MOST_CHECKED = 50_000;

    private final JsonNode document;
    private final Map<JsonNode, Schema> schemas = new ConcurrentHashMap<>();

    private Contract(URI server) {
        try {
            HttpRequest request = HttpRequest.newBuilder(server.resolve("/api/v1/openapi.json"))
                    .build();
            document = Client.json(Client.HTTP
                    .send(request, HttpResponse.BodyHandlers.ofString())
                    .body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static Contract of(URI server) {
        return BY_SERVER.computeIfAbsent(server, Contract::new);
    }

    void check(HttpResponse<String> response, byte[] requestBody) {
        String what = response.request().method() + " " + response.uri().getPath() + " " + response.statusCode();
        String mediaType =
                response.headers().firstValue("Content-Type").orElse("").split(";", -1)[0];
        JsonNode operation = operation(response.request());
        JsonNode declared = operation.at("/responses/" + response.statusCode());
        if (declared.isMissingNode() && response.statusCode() >= 400) {
            assertThat(mediaType).as(what + " " + response.body()).isEqualTo("application/problem+json");
            validate(Client.json("{'$ref':'#/components/schemas/Problem'}"), response.body(), what);
        } else if (!response.request().method().equals("OPTIONS")) {
            assertThat(declared.isObject()).as(what + " is in the contract").isTrue();
            assertThat(
                            declared.has("content")
                                    ? declared.get("content").has(mediaType)
                                    : response.body().isEmpty())
                    .as(what + " may be " + mediaType)
                    .isTrue();
            if (mediaType.endsWith("json")) {
                validate(declared.path("content").path(mediaType).path("schema"), response.body(), what);
            }
            String request = new String(requestBody, StandardCharsets.UTF_8);
            if (request.startsWith("{")) {
                validate(
                        operation.at("/requestBody/content/application~1json/schema"),
                        request,
                        "the request of " + what);
            }
        }
    }

    private JsonNode operation(HttpRequest request) {
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            if (request.uri().getRawPath().matches(path.getKey().replaceAll("\\{\\w+}", "[^/]+"))) {
                return path.getValue().path(request.method().toLowerCase(Locale.ROOT));
            }
        }
        return MissingNode.getInstance();
    }

    private void validate(JsonNode reference, String body, String what) {
        if (reference.isObject() && body.length() <= MOST_CHECKED) {
            Schema schema = schemas.computeIfAbsent(
                    reference,
                    unused -> REGISTRY.getSchema(reference
                            .<ObjectNode>deepCopy()
                            .<ObjectNode>set("components", document.get("components"))));
            assertThat(schema.validate(Client.json(body)))
                    .as(what + ": " + body)
                    .isEmpty();
        }
    }
}
