package dev.spiketwin.proxy.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.proxy.Proxy;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Mosquitto;
import dev.spiketwin.proxy.testing.Mosquitto.Message;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.proxy.wire.JsonField;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastWillTest {
    /** A server in a process of its own. The arguments are its store and its broker. */
    static final class Killed {
        public static void main(String[] args) {
            TestServer server = new TestServer();
            server.store = Path.of(args[0]);
            Proxy.start(server.settings("127.0.0.1", 0), new Mqtt(Broker.at(args[1])))
                    .systems()
                    .create(JsonField.of(
                            Definitions.relay("spikey", Definitions.ECHO).put("id", "pump")));
        }

        private Killed() {}
    }

    @Test
    void aKilledServerIsDeclaredOfflineAndItsSuccessorTakesNoInputTwice(@TempDir Path folder) throws IOException {
        try (Mosquitto broker = new Mosquitto(folder);
                TestServer server = new TestServer()) {
            Mosquitto.Subscription heard = broker.subscribe("nsp/#");
            server.store = folder.resolve("store");
            String spike = "{'seq':1,'port':'in','events':[[0,0]]}";
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Killed.class.getName(),
                            server.store.toString(),
                            broker.url())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                heard.await("nsp/pump/description", 1);
                broker.publish("nsp/pump/in/spikes", spike);
                broker.publish("nsp/pump/in/advance", "{'seq':2,'byUs':1000}");
                heard.await("events/detection", 1);
            } finally {
                process.destroyForcibly().onExit().join();
            }
            heard.await("/status", 2);
            assertThat(broker.subscribe("nsp/#").await("/status", 1))
                    .map(Message::payload)
                    .containsExactly("offline");

            broker.publish("nsp/pump/in/spikes", spike);
            broker.publish("nsp/pump/in/spikes", "{'seq':3,'port':'in','events':[[1000,0]]}");
            broker.publish("nsp/pump/in/advance", "{'seq':4,'byUs':2000}");
            Client client = server.start(broker.feature());

            Client.await(
                    "the next event",
                    () -> heard.on("events/").stream()
                            .anyMatch(event -> event.json().path("id").asInt() == 3));
            assertThat(client.data("/systems/pump", Event.DETECTION))
                    .map(detection -> detection.path("modelTimeUs").asInt())
                    .containsExactly(1000, 2000);
            assertThat(heard.on("/status")).map(Message::payload).containsExactly("online", "offline", "online");
            assertThat(heard.on("/status").stream().map(Message::topic).distinct())
                    .hasSize(1);
        }
    }
}
