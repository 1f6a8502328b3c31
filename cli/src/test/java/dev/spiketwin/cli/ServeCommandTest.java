package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 3, unit = TimeUnit.MINUTES)
class ServeCommandTest {
    @TempDir
    Path folder;

    private static void assertRefused(String complaint, Object... args) {
        Run run = Run.of(args);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint).doesNotContain("Exception");
    }

    @Test
    void badOptions_areRefusedBeforeAnythingListens() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        // The store is unusable, so that even a broken check of the address could not get as far as a socket.
        assertRefused("needs --tokens", "serve", "--host", "0.0.0.0", "--store", file);
        assertRefused("expected a folder", "serve", "--port", 0, "--store", file);
        assertRefused("holds no token", "serve", "--port", 0, "--tokens", file);
        assertRefused("expected an origin", "serve", "--port", 0, "--allow-origin", "*");
        assertRefused("no broker", "serve", "--store", file, "--mqtt-prefix", "plant");
        assertRefused("--mqtt-login", "serve", "--store", file, "--mqtt", "mqtt://me:secret@127.0.0.1");
        assertRefused("USER:PASSWORD", "serve", "--store", file, "--mqtt", "127.0.0.1", "--mqtt-login", file);
        assertRefused("no certificate", "serve", "--store", file, "--mqtt", "mqtts://127.0.0.1", "--mqtt-ca", file);
        assertRefused("65535", "serve", "--port", 70_000);
    }

    @Test
    void server_saysWhereItIs_keepsOthersOffItsStore_andClosesItOnASignal() throws IOException, InterruptedException {
        Path store = folder.resolve("store");
        Process process = new ProcessBuilder(
                        Shell.JAVA.toString(),
                        "-cp",
                        Shell.CLASS_PATH,
                        Main.class.getName(),
                        "serve",
                        "--port",
                        "0",
                        "--json",
                        "--store",
                        store.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = process.inputReader()) {
            JsonNode started = new ObjectMapper().readTree(out);
            assertThat(started.path("url").asText()).isEqualTo("http://127.0.0.1:" + started.path("port"));
            HttpRequest health = HttpRequest.newBuilder(
                            URI.create(started.path("url").asText() + "/api/v1/health"))
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(health, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("\"ok\"");
            assertRefused("another server is using this store", "serve", "--port", 0, "--store", store);

            process.destroy();
            process.waitFor();
            assertThat(store.toFile().list()).containsExactlyInAnyOrder("lock", "spiketwin.db");
        } finally {
            process.destroyForcibly();
        }
    }
}
