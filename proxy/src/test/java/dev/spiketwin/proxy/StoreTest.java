package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Definitions.ECHO;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static dev.spiketwin.proxy.testing.Definitions.ticks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreTest {
    private final TestServer server = new TestServer();

    @TempDir
    Path folder;

    @BeforeEach
    void chooseStore() {
        server.store = folder.resolve("a store, 100% #1");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static Client.Answer echo(Client client, String system, long firstMillisecond, int events) {
        client.post(system + "/spikes", ticks(firstMillisecond, events)).ok();
        return client.post(system + "/advance", Map.of("toUs", 1000 * (firstMillisecond + events)));
    }

    @Test
    void restart_keepsEventsConfigAndSnapshots_butNoActivity() {
        Client before = server.start();
        String system = before.create(
                relay("spikey", ECHO.replace("}", ",'refreshUs':1000000}")).put("chipSeed", 5));
        JsonNode config =
                before.patch(system + "/config", "{'historyUs':3000000}").ok();
        echo(before, system, 0, 3).ok();
        List<JsonNode> events = before.events(system);
        JsonNode snapshot = before.get(system + "/snapshots/3").ok();
        JsonNode summary = before.get(system).ok();
        server.close();

        Client after = server.start();
        assertThat(after.events(system)).hasSize(5).isEqualTo(events);
        assertThat(after.get(system + "/config").ok()).isEqualTo(config);
        assertThat(after.get(system).ok()).isEqualTo(summary);
        assertThat(after.get(system + "/snapshots/3").ok()).isEqualTo(snapshot);
        assertThat(after.get(system + "/state")
                        .ok()
                        .at("/readouts/echo/softState")
                        .isNull())
                .isTrue();
        assertThat(echo(after, system, 0, 1).ok().path("lastEventId").asInt()).isEqualTo(6);
        assertThat(after.get(system + "/snapshots").ok().path("snapshots")).isEqualTo(Client.json("[1,2,3,4]"));
    }

    @Test
    void systemUnderADeletedOnesId_repeatsNoEventId() {
        Client client = server.start();
        ObjectNode definition = relay("dynapse", ECHO).put("id", "pump");
        echo(client, client.create(definition), 0, 3).ok();
        client.post("/systems", definition).refused(409, "id");
        client.delete("/systems/pump").expect(204);

        assertThat(client.get(client.create(definition) + "/events?after=0")
                        .ok()
                        .findValuesAsText("id"))
                .containsExactly("5");
        client.get("/systems/pump/events?after=2").refused(410, "after");
    }

    @Test
    void retention_dropsTheOldestSnapshots_onlyOnceTheyAreArchived() throws IOException {
        Path archive = Files.writeString(folder.resolve("archive"), "a file where the folder should be");
        server.retention = new Retention(1000, 2, archive);
        Client client = server.start();
        String system = client.create(relay("dynapse", ECHO).put("id", "pump"));
        echo(client, system, 0, 3).ok();

        Client.await("the archive to fail", () -> client.get("/health").status() == 503);
        assertThat(server.warnings).singleElement().asString().contains("cannot write", "stay in the store");
        JsonNode oldest = client.get(system + "/snapshots/1").ok();

        Files.delete(archive);
        Client.await("recovery", () -> client.get("/health").status() == 200);
        client.get(system + "/snapshots/1").refused(410, "");
        assertThat(client.get(system + "/snapshots").ok().path("snapshots")).isEqualTo(Client.json("[2,3]"));
        try (Stream<Path> files = Files.list(archive.resolve("pump"))) {
            assertThat(files.toList())
                    .singleElement()
                    .satisfies(file ->
                            assertThat(Client.json(Files.readString(file))).isEqualTo(oldest));
        }
    }

    @Test
    void fullStore_stopsTheClockAndSaysSo_andLosesNothing() {
        server.storeLimitBytes = 400_000;
        Client client = server.start();
        ObjectNode definition = relay("dynapse", ECHO);
        definition.withObject("/config/snapshot").put("beforeUs", 0);
        String ballast = client.create(definition);
        echo(client, ballast, 0, 400).ok();
        String system = client.create(definition);

        try (StreamClient stream = client.stream(system).subscribe("'types':['nsp.detection']")) {
            JsonNode refusal = echo(client, system, 0, 400).expect(507);
            assertThat(refusal.path("taken").asBoolean()).isTrue();
            List<JsonNode> heard = stream.until(message -> message.has("op"));
            assertThat(heard.remove(heard.size() - 1).path("problem")).isEqualTo(refusal);
            assertThat(heard)
                    .as("only what is stored is told")
                    .hasSize(client.data(system, Event.DETECTION).size());
            assertThat(client.post(system + "/spikes", ticks(400, 1))
                            .expect(507)
                            .has("taken"))
                    .isFalse();
            assertThat(client.get(system + "/state").ok().path("status").asText())
                    .isEqualTo("blocked");
            assertThat(client.get("/health").expect(503).at("/troubles/0").asText())
                    .isEqualTo("the store is full");

            client.delete(ballast).expect(204);
            Client.await(
                    "the waiting events to be stored",
                    () -> client.get("/health").status() == 200);
            client.post(system + "/advance", "{'toUs':401000}").ok();
            heard.addAll(stream.until(event -> event.at("/data/modelTimeUs").asLong() == 400_000));
            assertThat(heard)
                    .extracting(event -> event.at("/data/modelTimeUs").asLong() / 1000)
                    .isEqualTo(LongStream.rangeClosed(1, 400).boxed().toList());
            assertThat(client.data(system, Event.DETECTION)).hasSize(400);
        }
    }

    @Test
    void storeOfVersion1_opensWhole() throws IOException {
        try (InputStream fixture = StoreTest.class.getResourceAsStream("store-version-1.db")) {
            Files.copy(fixture, Files.createDirectories(server.store).resolve("spiketwin.db"));
        }
        Client client = server.start();

        assertThat(client.get("/systems").ok().findValuesAsText("id")).containsExactly("bed", "door", "level");
        assertThat(client.get("/models").ok().findValuesAsText("name")).containsExactly("ecg");
        assertThat(client.get("/systems/door").ok().path("chipSeed").asInt()).isEqualTo(7);
        assertThat(client.get("/systems/level/config").header("ETag")).isEqualTo("\"2\"");
        assertThat(client.events("/systems/door"))
                .extracting(event -> event.path("type").asText())
                .containsExactly(Event.CONFIGURED, Event.DETECTION, Event.EXPIRED);
        assertThat(client.get("/systems/door/snapshots/1").ok().at("/spikes/in"))
                .isEqualTo(Client.json("[[0,0],[2000,0],[4000,0],[6000,0]]"));
        assertThat(client.patch("/systems/door", "{'noiseSeed':2}").status()).isEqualTo(200);
        assertThat(client.post("/systems/door/advance", "{'byUs':0}")
                        .ok()
                        .path("lastEventId")
                        .asInt())
                .isEqualTo(4);
        client.post("/systems/bed/signals", "{'samples':[0,1,0]}").ok();
    }

    @Test
    void secondServer_isRefused_andTheFirstGoesOn() {
        Client client = server.start();
        assertThatThrownBy(() -> Proxy.start(server.settings("127.0.0.1", 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another server is using this store");
        client.create(relay("spikey"));
    }

    @ParameterizedTest
    @CsvSource({
        "PRAGMA user_version = 99, use a newer Spiketwin",
        "PRAGMA application_id = 7, another program's database"
    })
    void unknownDatabase_isRefusedUntouched(String change, String complaint) throws IOException, SQLException {
        server.start();
        server.close();
        Path file = server.store.resolve("spiketwin.db");
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = database.createStatement()) {
            statement.execute(change);
        }
        byte[] bytes = Files.readAllBytes(file);

        assertThatThrownBy(server::start).isInstanceOf(InputException.class).hasMessageContaining(complaint);
        assertThat(file).hasBinaryContent(bytes);
    }

    @Test
    void fileThatIsNoDatabase_isNamed() throws IOException {
        Files.writeString(Files.createDirectories(server.store).resolve("spiketwin.db"), "notes ".repeat(100));
        assertThatThrownBy(server::start)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("spiketwin.db")
                .hasMessageContaining("not a database");
    }
}
