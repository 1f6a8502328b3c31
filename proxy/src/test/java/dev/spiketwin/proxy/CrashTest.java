package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Definitions.ECHO;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static dev.spiketwin.proxy.testing.Definitions.ticks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a server's process while several clients feed it. */
class CrashTest {
    private static final int SYSTEMS = 3;
    private static final int KILLS = 2;

    /** What one client has been told of its system, over all the lives of the server. */
    private static final class Witness {
        final List<JsonNode> delivered = new CopyOnWriteArrayList<>();
        volatile long acknowledgedId;

        /** Feeds the system until the connection breaks, and resumes from the last delivered event. */
        void feed(StreamClient stream) {
            stream.subscribe("'after':" + delivered.size());
            for (int round = 0; round < 10_000; round++) {
                try {
                    stream.send(((ObjectNode) Client.json(ticks(3L * round, 3))).put("op", "spikes"));
                    stream.send("{'op':'advance','byUs':3000,'ref':'last'}");
                } catch (CompletionException broken) {
                    return;
                }
                for (JsonNode message : stream.until(next -> next.has("ref") || next.has("closed"))) {
                    if (message.has("closed")) {
                        return;
                    } else if (message.has("id")) {
                        delivered.add(message);
                    } else {
                        acknowledgedId = message.get("lastEventId").asLong();
                    }
                }
            }
        }
    }

    private final TestServer server = new TestServer();

    @AfterEach
    void stop() {
        server.close();
    }

    /** The child process, which ends with its parent's pipe at the latest. */
    public static void main(String[] args) throws IOException {
        try (TestServer server = new TestServer()) {
            server.store = Path.of(args[0]);
            server.retention = new Retention(Integer.MAX_VALUE, Integer.MAX_VALUE, null);
            System.out.println(server.start().server());
            System.in.read();
        }
    }

    @Test
    void everythingAcknowledgedOrDelivered_survives_andNoIdRepeats(@TempDir Path folder)
            throws IOException, InterruptedException {
        List<Witness> witnesses = Stream.generate(Witness::new).limit(SYSTEMS).toList();
        server.store = folder.resolve("store");
        server.retention = new Retention(Integer.MAX_VALUE, Integer.MAX_VALUE, null);
        Client setup = server.start();
        ObjectNode definition = relay("dynapse", ECHO);
        definition.withObject("/config/snapshot").put("beforeUs", 10_000);
        IntStream.range(0, SYSTEMS).forEach(i -> setup.create(definition.put("id", "s" + i)));
        server.close();
        for (int kill = 0; kill < KILLS; kill++) {
            loadAndKill(folder, witnesses);
        }

        Client client = server.start();
        for (int i = 0; i < SYSTEMS; i++) {
            Witness witness = witnesses.get(i);
            List<JsonNode> log = client.events("/systems/s" + i);
            assertThat(log)
                    .extracting(event -> event.path("id").asLong())
                    .isEqualTo(LongStream.rangeClosed(1, log.size()).boxed().toList())
                    .contains(witness.acknowledgedId);
            assertThat(log.subList(0, witness.delivered.size())).isEqualTo(witness.delivered);
            assertThat(client.get("/systems/s" + i + "/snapshots").ok().path("snapshots"))
                    .hasSize(log.size() - 1);
        }
    }

    private void loadAndKill(Path folder, List<Witness> witnesses) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        CrashTest.class.getName(),
                        server.store.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        ExecutorService feeders = Executors.newFixedThreadPool(SYSTEMS);
        try (BufferedReader out = process.inputReader()) {
            Client client = new Client(URI.create(out.readLine()));
            assertThatThrownBy(server::start).hasMessageContaining("another server is using this store");
            Map<Witness, Long> before =
                    witnesses.stream().collect(Collectors.toMap(witness -> witness, witness -> witness.acknowledgedId));
            CompletableFuture<?>[] feeding = IntStream.range(0, SYSTEMS)
                    .mapToObj(i -> CompletableFuture.runAsync(
                            () -> witnesses.get(i).feed(client.stream("/systems/s" + i)), feeders))
                    .toArray(CompletableFuture[]::new);
            Client.await(
                    "the load",
                    () -> witnesses.stream().allMatch(witness -> witness.acknowledgedId > before.get(witness) + 100));
            process.destroyForcibly().waitFor();
            CompletableFuture.allOf(feeding).join();
        } finally {
            process.destroyForcibly();
            feeders.shutdownNow();
        }
    }
}
