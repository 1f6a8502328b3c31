package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Definitions.relay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import dev.spiketwin.InputException;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.access.Tokens;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final String READER = "reader-0123456789";
    private static final String WRITER = "writer-0123456789";

    private final TestServer server = new TestServer();

    @AfterEach
    void stop() {
        server.close();
    }

    private static int handshakeStatus(Runnable opening) {
        try {
            opening.run();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }

    /** For what the JDK's client will not send. Returns the whole answer. */
    private static String raw(Client client, String head) throws IOException {
        return raw(client, head, new byte[0]);
    }

    private static String raw(Client client, String head, byte[] body) throws IOException {
        try (Socket socket =
                new Socket(client.server().getHost(), client.server().getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write((head + "\nConnection: close\n\n")
                            .replace("\n", "\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(body);
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void addressBeyondLoopback_needsTokens(String address) {
        // Only the check is called, so that a fault in it could not open a socket.
        assertThatThrownBy(server.settings(address, 0).access()::checkedAddress)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--tokens");
        server.tokens = Tokens.NONE.with(Scope.READ, READER);
        assertThat(server.settings(address, 0).access().checkedAddress().isLoopbackAddress())
                .isFalse();
    }

    @Test
    void portInUse_isNamed() {
        int port = server.start().server().getPort();
        assertThatThrownBy(() -> Proxy.start(server.settings("127.0.0.1", port)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("port " + port);
    }

    @Test
    void tokenFile_asNotepadSavesIt_grantsScopes_alsoOnTheWebSocket(@TempDir Path folder) throws IOException {
        server.tokens = Tokens.read(Files.writeString(
                folder.resolve("tokens"),
                "# the lab\r\nREAD\t" + READER + "\r\n\r\nwrite " + WRITER + "  # gateway",
                StandardCharsets.UTF_16));
        Client anonymous = server.start();
        Client reader = anonymous.withToken(READER);
        String system = anonymous.withToken(WRITER).create(relay("dynapse"));

        anonymous.get("/health").ok();
        assertThat(raw(anonymous, "HEAD /api/v1/systems HTTP/1.1\nHost: localhost"))
                .startsWith("HTTP/1.1 401");
        assertThat(anonymous.get(system).header("WWW-Authenticate")).isEqualTo("Bearer");
        anonymous.withToken(WRITER + "x").get(system).refused(401, "");
        anonymous.get(system + "?access_token=" + READER).refused(401, "");
        assertThat(reader.get(system + "/description")
                        .ok()
                        .at("/securityDefinitions/access/scheme")
                        .asText())
                .isEqualTo("bearer");
        reader.delete(system).refused(403, "");

        assertThat(handshakeStatus(() -> anonymous.stream(system))).isEqualTo(401);
        assertThat(handshakeStatus(() -> reader.stream("/systems/other"))).isEqualTo(404);
        URI withToken = URI.create(anonymous.server().toString().replace("http", "ws") + "/api/v1" + system
                + "/stream?access_token=" + WRITER);
        try (StreamClient reading = reader.stream(system).subscribe("");
                StreamClient writing = anonymous.open(withToken)) {
            assertThat(reading.ask("{'op':'advance','byUs':100}")
                            .at("/problem/status")
                            .asInt())
                    .isEqualTo(403);
            assertThat(writing.ask("{'op':'advance','byUs':100}")
                            .path("modelTimeUs")
                            .asInt())
                    .isEqualTo(100);
        }
    }

    @Test
    void everyRoute_butHealthAndTheContract_needsAToken() {
        server.tokens = Tokens.NONE.with(Scope.READ, READER);
        Client anonymous = server.start();
        for (Map.Entry<String, JsonNode> path :
                anonymous.get("/openapi.json").ok().path("paths").properties()) {
            boolean isOpen = path.getKey().matches("/api/v1/(health|openapi.json)")
                    || !path.getKey().matches("/(api|metrics|\\.well-known).*");
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                String method = operation.getKey().toUpperCase(Locale.ROOT);
                String target = "~" + path.getKey().replaceAll("\\{\\w+}", "1");
                assertThat(anonymous.send(method, target, new byte[0]).status() == 401)
                        .as(method + target)
                        .isEqualTo(!isOpen);
                boolean writes = !method.equals("GET") && !target.endsWith("graphql");
                assertThat(anonymous
                                        .withToken(READER)
                                        .send(method, target, new byte[0])
                                        .status()
                                == 403)
                        .as(method + target)
                        .isEqualTo(writes);
            }
        }
    }

    @Test
    void weakToken_isRefusedByLine_withoutBeingShown(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("tokens"), "read " + READER + "\nwrite secret\n");
        assertThatThrownBy(() -> Tokens.read(file))
                .hasMessageContaining("line 2")
                .hasMessageNotContaining("secret");
    }

    @Test
    void foreignOrigin_isRefused_unlessTheOperatorAllowsIt() {
        server.origins = List.of("https://App.example.org/");
        Client client = server.start();
        String system = client.with("Origin", client.server().toString()).create(relay("dynapse"));

        for (String origin :
                List.of("https://evil.example", "null", "http://127.0.0.1:1", "https://app.example.org.evil.example")) {
            client.with("Origin", origin).delete(system).refused(403, "");
            assertThat(handshakeStatus(() -> client.with("Origin", origin).stream(system)))
                    .isEqualTo(403);
        }
        Client allowed = client.with("Origin", "https://app.example.org");
        assertThat(allowed.send("OPTIONS", system, new byte[0]).header("Access-Control-Allow-Methods"))
                .contains("PATCH");
        assertThat(allowed.get(system).header("Access-Control-Allow-Origin")).isEqualTo("https://app.example.org");
    }

    @Test
    void foreignHost_isRefused_unlessTheOperatorAllowsIt() throws IOException {
        server.hosts = List.of("twin.example.org");
        Client client = server.start();
        for (String host : List.of("localhost:80", "[::1]", "TWIN.example.org:443")) {
            assertThat(raw(client, "GET /api/v1/systems HTTP/1.1\nHost: " + host))
                    .startsWith("HTTP/1.1 200");
        }
        for (String host : List.of("evil.example", "localhost.evil.example", "127.0.0.1.evil.example", "192.0.2.1")) {
            assertThat(raw(client, "GET /api/v1/systems HTTP/1.1\nHost: " + host))
                    .startsWith("HTTP/1.1 403")
                    .contains("problem+json");
        }
    }

    @Test
    void oversizedOrTooDeep_isRefused() throws IOException {
        Client client = server.start();
        String system = client.create(relay("dynapse"));

        assertThat(raw(client, "POST /api/v1/systems HTTP/1.1\nHost: localhost\nContent-Length: 9000000000"))
                .as("before any of the body")
                .startsWith("HTTP/1.1 413");
        assertThat(raw(client, "GET /api/v1/health HTTP/1.1\nHost: localhost\nCookie: " + "x".repeat(9000)))
                .startsWith("HTTP/1.1 431")
                .contains("problem+json");
        assertThat(raw(
                        client,
                        "POST /api/v1/systems HTTP/1.1\nHost: localhost\nContent-Length: 30000000",
                        new byte[30_000_000]))
                .as("to a client that sends it all first")
                .startsWith("HTTP/1.1 413")
                .contains("8388608 bytes");
        client.send("POST", "/systems", "[".repeat(10_000).getBytes(StandardCharsets.UTF_8))
                .refused(413, "");
        client.post(system + "/spikes", Definitions.ticks(0, Limits.BATCH_SPIKES + 1))
                .refused(413, "events");
        client.post(system + "/advance", Map.of("byUs", Limits.RUN_US + 1)).refused(413, "byUs");
        try (StreamClient stream = client.stream(system)) {
            stream.sendText(" ".repeat(Limits.MESSAGE_BYTES + 1));
            assertThat(stream.next().path("closed").asInt()).isEqualTo(1009);
        }
    }

    @Test
    void fullQueue_isRefused_untilTheClockAdvances() {
        Client client = server.start();
        String system = client.create(relay("dynapse").put("id", "pump"));
        JsonField batch = JsonField.of(Client.json(Definitions.ticks(10, Limits.BATCH_SPIKES)));
        for (int queued = 0; queued < Limits.QUEUED; queued += Limits.BATCH_SPIKES) {
            server.proxy().systems().get("pump").inject(batch);
        }
        client.post(system + "/spikes", Definitions.ticks(20, 1)).refused(429, "events");
        client.post(system + "/advance", "{'toUs':11000}").ok();
        client.post(system + "/spikes", Definitions.ticks(20, 1)).ok();
    }

    @Test
    void longRun_letsReadersIn_andEndsWithItsSystem() {
        Client client = server.start();
        String system = client.create(relay("spikey"));
        client.patch(system + "/config", "{'network':{'stepUs':10,'populations':{'cells':{'size':192}}}}")
                .ok();
        CompletableFuture<Client.Answer> run =
                CompletableFuture.supplyAsync(() -> client.post(system + "/advance", Map.of("byUs", Limits.RUN_US)));
        Client.await(
                "the run to start",
                () -> client.get(system + "/state").ok().path("modelTimeUs").asLong() > 0);
        client.delete(system).expect(204);
        assertThat(run.join().refused(404, "")).contains("deleted");
    }

    @Test
    void tooFrequent_isRefused_overHttpAndWebSocket() {
        server.requestsPerSecond = 5;
        Client client = server.start();
        try (StreamClient stream = client.stream(client.create(relay("dynapse")))) {
            IntStream.range(0, 100).forEach(i -> stream.send("{'op':'advance','byUs':100}"));
            assertThat(Stream.generate(stream::next)
                            .limit(100)
                            .map(answer -> answer.at("/problem/status").asInt(200)))
                    .contains(200, 429);
        }
        assertThat(Stream.generate(() -> client.get("/health"))
                        .limit(100)
                        .filter(answer -> answer.status() == 429)
                        .findFirst()
                        .orElseThrow()
                        .header("Retry-After"))
                .isEqualTo("1");
        Client.await("the allowance to return", () -> client.get("/health").status() == 200);
    }

    @Test
    void noRequest_readsAPathOrFetchesAUrl(@TempDir Path folder) throws IOException {
        AtomicInteger fetches = new AtomicInteger();
        HttpServer bait = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        bait.createContext("/", exchange -> {
            fetches.incrementAndGet();
            exchange.close();
        });
        bait.start();
        try {
            Client client = server.start();
            String url = "http://127.0.0.1:" + bait.getAddress().getPort() + "/";
            Path file = Files.writeString(folder.resolve("network.txt"), "U04C00N001->3-1-U00C00N001\n");
            String system = client.create(relay("dynapse", Definitions.ECHO.replace("}", ",'meaning':'" + url + "'}")));
            client.get(system + "/description").ok();
            for (String place : List.of(url, file.toString(), "<!DOCTYPE x SYSTEM \"" + url + "\"><x/>")) {
                for (String key : List.of("networkFile", "biasFile", "calibration")) {
                    client.patch(system + "/config", Map.of("network", Map.of(key, place)))
                            .refused(422, "network." + key);
                }
                client.post(
                                "/systems",
                                Map.of(
                                        "backend",
                                        "detector",
                                        "config",
                                        Map.of("network", Map.of("model", place, "rateHz", 360))))
                        .refused(422, "config.network.model");
            }
        } finally {
            bait.stop(0);
        }
        assertThat(fetches).hasValue(0);
    }

    @Test
    void names_stayText() {
        Client client = server.start();
        for (String id : List.of("../store", "a/#", "x'); DROP TABLE systems; --", "", "A", "a\n")) {
            client.post("/systems", relay("dynapse").put("id", id)).refused(400, "id");
        }
        client.get("/models/x'%20OR%20'1'='1").refused(404, "");
        String unit = "'); DROP TABLE events; --\"<script>\n\u00b5";
        ObjectNode definition = relay("dynapse", Definitions.ECHO);
        definition.withObject("/config/readouts/0").put("unit", unit);
        String system = client.create(definition);
        client.post(system + "/spikes", Definitions.ticks(0, 1)).ok();
        client.post(system + "/advance", "{'byUs':1000}").ok();
        assertThat(client.data(system, Event.DETECTION).get(0).path("unit").asText())
                .isEqualTo(unit);
    }
}
