package dev.spiketwin.proxy.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.spiketwin.proxy.wire.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The JDK's HTTP client. Every answer is checked against the server's OpenAPI document, and so is every JSON request that
 * the server accepted. A path is under /api/v1 unless it starts with "~". Bodies may use single quotes.
 */
public final class Client {
    public static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final JsonMapper LENIENT =
            JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

    public record Answer(int status, HttpResponse<String> response) {
        public JsonNode json() {
            return Client.json(response.body());
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        /** The body of an answer that must have this status. */
        public JsonNode expect(int expected) {
            assertThat(status).as(response.body()).isEqualTo(expected);
            return json();
        }

        public JsonNode ok() {
            return expect(200);
        }

        /** The detail of a refusal that must have this status and blame this field, or none if it is empty. */
        public String refused(int expected, String field) {
            assertThat(expect(expected).path("field").asText())
                    .as(response.body())
                    .isEqualTo(field);
            return json().path("detail").asText();
        }
    }

    private final URI server;
    private final Map<String, String> headers;

    public Client(URI server) {
        this(server, Map.of());
    }

    private Client(URI server, Map<String, String> headers) {
        this.server = server;
        this.headers = headers;
    }

    /** A tree of JSON text, or of any other value. */
    public static JsonNode json(Object value) {
        try {
            return LENIENT.readTree(value instanceof String text ? text : LENIENT.writeValueAsString(value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Polls until a condition holds. */
    public static void await(String what, BooleanSupplier condition) {
        long endNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(endNanos - System.nanoTime()).as("waiting for " + what).isPositive();
            LockSupport.parkNanos(20_000_000);
        }
    }

    public URI server() {
        return server;
    }

    public Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(server, more);
    }

    public Client withToken(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Answer post(String path, Object body) {
        return send("POST", path, Json.bytes(json(body)));
    }

    public Answer put(String path, Object body) {
        return send("PUT", path, Json.bytes(json(body)));
    }

    public Answer patch(String path, Object body) {
        return send("PATCH", path, Json.bytes(json(body)));
    }

    public Answer send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            Contract.of(server).check(response, body);
            return new Answer(response.statusCode(), response);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Creates a system under a fresh id unless the definition has one, and returns its path, such as /systems/pump. */
    public String create(Object definition) {
        return "/systems/" + post("/systems", definition).expect(201).path("id").asText();
    }

    /** The whole log of the system at a path. */
    public List<JsonNode> events(String system) {
        List<JsonNode> events = new ArrayList<>();
        for (JsonNode page = get(system + "/events").ok();
                ;
                page = get(system + "/events?after=" + page.path("next")).ok()) {
            page.path("events").forEach(events::add);
            if (!page.path("more").asBoolean()) {
                return events;
            }
        }
    }

    /** The data of the logged events of a type. */
    public List<JsonNode> data(String system, String type) {
        return events(system).stream()
                .filter(event -> event.path("type").asText().equals(type))
                .map(event -> event.path("data"))
                .toList();
    }

    /** Opens the WebSocket of the system at a path. */
    public StreamClient stream(String system) {
        return open(URI.create(uri(system + "/stream").toString().replaceFirst("http", "ws")));
    }

    public StreamClient open(URI socket) {
        return new StreamClient(socket, headers);
    }

    private URI uri(String path) {
        return URI.create(
                path.startsWith("http")
                        ? path
                        : server + (path.startsWith("~") ? path.substring(1) : "/api/v1" + path));
    }
}
