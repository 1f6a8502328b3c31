package dev.spiketwin.proxy.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.mqtt.Broker;
import dev.spiketwin.proxy.mqtt.Mqtt;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * Debian's broker on a free loopback port, with Debian's own clients. Sessions and retained messages survive {@link #stop}.
 * Pass {@link #feature} to {@link TestServer#start}.
 */
public final class Mosquitto implements AutoCloseable {
    private static final String GREETING = "test/subscribed";

    /** What a subscriber received. */
    public record Message(String topic, int qos, boolean retained, String payload) {
        public JsonNode json() {
            return Client.json(payload);
        }
    }

    private final Path folder;
    private final int port = freePort();
    private final List<Process> subscribers = new ArrayList<>();
    private Process broker;

    /** Starts it with its files in a folder, and any further lines of configuration. Skips the test if it is absent. */
    public Mosquitto(Path folder, String... configuration) throws IOException {
        this.folder = Files.createTempDirectory(folder, "mosquitto");
        Stream.of("mosquitto", "mosquitto_sub", "mosquitto_pub").forEach(Programs::require);
        Files.writeString(this.folder.resolve("mosquitto.conf"), """
                per_listener_settings true
                user %s
                persistence true
                persistence_location %s/
                max_queued_messages 100000
                max_inflight_messages 0
                set_tcp_nodelay true
                listener %d 127.0.0.1
                allow_anonymous true
                %s
                """.formatted(
                        System.getProperty("user.name"), this.folder, port, String.join("\n", configuration)));
        start();
        run("", "-t", GREETING, "-r", "-m", "yes");
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    public Feature feature() {
        return new Mqtt(Broker.at(url()));
    }

    /** Again, after {@link #stop}. */
    public void start() throws IOException {
        Path log = folder.resolve("mosquitto.log");
        broker = new ProcessBuilder(
                        Programs.require("mosquitto"),
                        "-c",
                        folder.resolve("mosquitto.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Client.await("the broker", () -> !broker.isAlive() || isListening());
        assertThat(broker.isAlive()).as(Files.readString(log)).isTrue();
    }

    private boolean isListening() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    public void stop() {
        broker.destroy();
        broker.onExit().join();
    }

    /** Sends messages in order with QoS 1. JSON may use single quotes. */
    public void publish(String topic, Object... messages) throws IOException {
        publishText(
                topic,
                Stream.of(messages)
                        .map(message -> Client.json(message).toString())
                        .toArray(String[]::new));
    }

    public void publishText(String topic, String... messages) throws IOException {
        for (String message : messages) {
            run(message, "-t", topic, "-s");
        }
    }

    private void run(String input, String... arguments) throws IOException {
        Process publisher =
                client("mosquitto_pub", arguments).redirectErrorStream(true).start();
        try (OutputStream in = publisher.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(publisher.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(publisher.onExit().join().exitValue()).as(output).isZero();
    }

    /** Returns once the broker has the subscription, which has QoS 1 and outlasts a restart of the broker. */
    public Subscription subscribe(String filter) throws IOException {
        String id = "test-" + subscribers.size();
        Process process = client("mosquitto_sub", "-c", "-i", id, "-t", filter, "-t", GREETING, "-F", "%t %q %r %p")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        subscribers.add(process);
        Subscription subscription = new Subscription(process.inputReader(StandardCharsets.UTF_8));
        subscription.await(GREETING, 1);
        return subscription;
    }

    private ProcessBuilder client(String program, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Programs.require(program), "-h", "127.0.0.1", "-p", "" + port, "-q", "1"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    @Override
    public void close() {
        subscribers.forEach(subscriber -> subscriber.destroyForcibly().onExit().join());
        stop();
    }

    /** All that one subscriber has received, in order. */
    public static final class Subscription {
        private final List<Message> messages = new CopyOnWriteArrayList<>();

        private Subscription(BufferedReader output) {
            Thread reader = new Thread(() -> {
                try {
                    for (String line = output.readLine(); line != null; line = output.readLine()) {
                        String[] parts = line.split(" ", 4);
                        messages.add(new Message(parts[0], Integer.parseInt(parts[1]), parts[2].equals("1"), parts[3]));
                    }
                } catch (IOException ended) {
                    // Ending the subscriber closes its output.
                }
            });
            reader.setDaemon(true);
            reader.start();
        }

        /** Those so far whose topic contains some text, such as "/events/". */
        public List<Message> on(String topicPart) {
            return messages.stream()
                    .filter(message -> message.topic().contains(topicPart))
                    .toList();
        }

        /** The same, once there are at least so many. */
        public List<Message> await(String topicPart, int count) {
            Client.await(
                    count + " messages on " + topicPart, () -> on(topicPart).size() >= count);
            return on(topicPart);
        }
    }
}
