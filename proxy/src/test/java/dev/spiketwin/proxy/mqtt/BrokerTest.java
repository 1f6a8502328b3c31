package dev.spiketwin.proxy.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Mosquitto;
import dev.spiketwin.proxy.testing.Programs;
import dev.spiketwin.proxy.testing.TestServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "localhost, mqtt://localhost:1883, localhost, 1883",
        "MQTTS://localhost/, mqtts://localhost:8883, localhost, 8883",
        "tcp://my_broker:11, mqtt://my_broker:11, my_broker, 11",
        "ssl://[::1]:12, mqtts://[::1]:12, ::1, 12"
    })
    void anAddressMayBeWrittenAsOtherClientsTakeIt(String given, URI whole, String host, int port) {
        Broker broker = Broker.at(given);

        assertThat(List.of(broker.address(), broker.host(), broker.port())).containsExactly(whole, host, port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "http://localhost", "localhost:0", "localhost:70000", "localhost/topic", "[:]"})
    void aWrongAddressIsRefused(String address) {
        assertThatThrownBy(() -> Broker.at(address))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mqtt://HOST");
    }

    @Test
    void wrongSettingsAreRefusedWithoutRepeatingAPassword() throws IOException {
        Path secret = Files.writeString(folder.resolve("login"), "sesame\n");
        Broker broker = Broker.at("mqtts://localhost");

        assertThatThrownBy(() -> Broker.at("mqtt://me:sesame@localhost"))
                .hasMessageContaining("--mqtt-login")
                .hasMessageNotContaining("sesame");
        assertThatThrownBy(() -> broker.withLogin(secret))
                .hasMessageContaining("USER:PASSWORD")
                .hasMessageNotContaining("sesame");
        assertThatThrownBy(() -> broker.withAuthorities(secret)).hasMessageContaining("no certificate");
        assertThatThrownBy(() -> Broker.at("localhost").withAuthorities(secret)).hasMessageContaining("no TLS");
        assertThatThrownBy(() -> broker.withPrefix("nsp/#")).hasMessageContaining("topic prefix");
        assertThatThrownBy(() -> broker.withInstance("a/b")).hasMessageContaining("instance name");
    }

    @Test
    void aLoginAndTlsAreUsedAndEachFailureIsExplained() throws Exception {
        run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test"
                + " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem");
        run("mosquitto_passwd -c -b passwords twin open:sesame");
        Path certificate = folder.resolve("certificate.pem");
        Path right = Files.writeString(folder.resolve("right"), "\uFEFFtwin:open:sesame\r\n\r\n");
        Path wrong = Files.writeString(folder.resolve("wrong"), "twin:open");
        int port = Mosquitto.freePort();
        Broker secure =
                Broker.at("mqtts://127.0.0.1:" + port).withPrefix("plant/nsp/").withInstance("hall");

        try (Mosquitto mosquitto = new Mosquitto(
                folder,
                "listener " + port + " 127.0.0.1",
                "certfile " + certificate,
                "keyfile " + folder.resolve("key.pem"),
                "password_file " + folder.resolve("passwords"))) {
            Mosquitto.Subscription heard = mosquitto.subscribe("plant/#");
            assertThat(firstWarning(secure.withLogin(right))).contains("not trusted", "--mqtt-ca");
            assertThat(firstWarning(Broker.at("mqtts://localhost:" + port).withAuthorities(certificate)))
                    .contains("not trusted for this host name");
            assertThat(firstWarning(secure.withAuthorities(certificate).withLogin(wrong)))
                    .contains("refused the login");

            try (TestServer server = new TestServer()) {
                Client client = server.start(
                        new Mqtt(secure.withAuthorities(certificate).withLogin(right)));
                assertThat(heard.await("plant/nsp/_proxy/hall/status", 1).get(0).payload())
                        .isEqualTo("online");
                client.create(Definitions.relay("spikey", Definitions.ECHO).put("id", "pump"));
                mosquitto.publish("plant/nsp/pump/in/spikes", "{'seq':1,'port':'in','events':[[0,0]]}");
                mosquitto.publish("plant/nsp/pump/in/advance", "{'seq':2,'byUs':1000}");
                heard.await("plant/nsp/pump/events/detection", 1);
                assertThat(heard.on("description").get(0).payload()).doesNotContain("sesame");
            }
        }
    }

    private static String firstWarning(Broker broker) {
        try (TestServer server = new TestServer()) {
            server.start(new Mqtt(broker));
            Client.await("a warning", () -> !server.warnings.isEmpty());
            return server.warnings.get(0);
        }
    }

    private void run(String commandLine) throws Exception {
        String[] command = commandLine.split(" ", -1);
        command[0] = Programs.require(command[0]);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
