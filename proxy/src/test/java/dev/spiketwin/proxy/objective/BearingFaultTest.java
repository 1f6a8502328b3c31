package dev.spiketwin.proxy.objective;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Mosquitto;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The example plays the use case from a process of its own, while this listens on both transports. Its signal is healthy
 * until 10 s, has the distractor until 20 s and the fault until 22 s. The objective is revised at 24 s, and the old
 * fault is then played until 26 s and the new one until 28 s.
 */
class BearingFaultTest {
    @TempDir
    Path folder;

    @Test
    void faultAloneIsAnnounced_onWebSocketAndMqtt() throws IOException, InterruptedException {
        try (Mosquitto broker = new Mosquitto(folder);
                TestServer server = new TestServer()) {
            Mosquitto.Subscription mqtt = broker.subscribe("nsp/+/events/#");
            Client client = server.start(broker.feature());
            Process example = start(client);
            try {
                Client.await(
                        "its system",
                        () -> !client.get("/systems").ok().path("systems").isEmpty() || !example.isAlive());
                String system = "/systems/"
                        + client.get("/systems").ok().at("/systems/0/id").asText();
                try (StreamClient socket = client.stream(system).subscribe("'after':0")) {
                    assertThat(example.waitFor(5, TimeUnit.MINUTES)).isTrue();
                    assertThat(example.exitValue())
                            .as(Files.readString(folder.resolve("output")))
                            .isZero();

                    List<JsonNode> log = client.events(system);
                    assertThat(socket.until(log.get(log.size() - 1)::equals)).isEqualTo(log);
                    assertThat(mqtt.await("/events/", log.size()).stream().map(Mosquitto.Message::json))
                            .isEqualTo(log);
                }
                assertAlarms(client, system);
                assertRevisions(client, system);
            } finally {
                example.destroyForcibly();
            }
        }
    }

    private void assertAlarms(Client client, String system) {
        List<JsonNode> alarms = client.data(system, "nsp.detection");
        List<Double> seconds = alarms.stream().map(BearingFaultTest::seconds).toList();
        assertThat(seconds.get(0)).isBetween(20.001, 20.5);
        assertThat(seconds.stream().filter(time -> time > 22.2).findFirst().orElseThrow())
                .isBetween(26.001, 26.5);
        assertThat(alarms.get(0).path("meaning").asText()).isEqualTo("urn:example:bearing-fault");
        assertThat(client.data(system, "nsp.expired"))
                .singleElement()
                .satisfies(expiry -> assertThat(seconds(expiry)).isBetween(23.3, 23.7));

        // The snapshot holds the end of the distractor too. Each burst is 11 spikes in, and at most one out.
        JsonNode spikes = client.get(system + "/snapshots/" + alarms.get(0).path("snapshot"))
                .ok()
                .path("spikes");
        int bursts = (int) Math.round((seconds.get(0) - 20) / 0.040);
        assertThat(spikes.path("in"))
                .filteredOn(spike -> spike.get(0).asLong() >= 20_000_000)
                .hasSize(11 * bursts);
        assertThat(spikes.path("out")).hasSizeBetween(2, bursts);
        assertThat(folder.resolve("output"))
                .content()
                .contains("nsp.detection", "275 spikes in", "applied as revision 4");
    }

    private static void assertRevisions(Client client, String system) {
        assertThat(client.data(system, "nsp.validated"))
                .extracting(
                        data -> data.path("verdict").asText() + " at " + seconds(data) + " s: " + data.path("revision"))
                .containsExactly("pass at 0.0 s: 2", "pass at 24.0 s: 4");
        assertThat(client.get(system + "/jobs").ok().findValuesAsText("stale")).containsExactly("true", "false");
    }

    private static double seconds(JsonNode data) {
        return data.path("modelTimeUs").asLong() / 1e6;
    }

    private Process start(Client client) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../examples/BearingFault.java",
                        client.server().toString(),
                        "1")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }
}
