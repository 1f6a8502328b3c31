import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A chip watches a bearing: the use case of Nilsson 2023, Paper E, played against a running 'spiketwin serve'.
 *
 * <p>Arguments: the server's address, and a chip seed. It leaves its system on the server, to be looked at.
 */
public final class BearingFault {
    private static final int RATE_HZ = 8000;
    private static final int BURST_MILLIS = 20;

    /** Bursts that repeat every 40 ms leave gaps of 20 ms. The circuit is validated on trains of them. */
    private static final String OBJECTIVE = """
            {"task": "detect-interval", "targetMs": %d, "rejectMs": %s, "pulses": 8,
             "require": {"minHitRate": 0.9, "maxFalseAlarmRate": 0.1}}""";

    /** The sensor turns each burst near 2 kHz into a spike every 2 ms, and two answers in 0.2 s are a fault. */
    private static final String SENSOR_AND_ALARM = """
            {"encoders": {"vibration": {"type": "envelope", "port": "in", "rateHz": 8000,
                                        "lowHz": 1500, "highHz": 2500, "threshold": 0.1, "intervalUs": 2000}},
             "readouts": [{"name": "fault", "port": "out", "code": "count", "windowUs": 200000, "threshold": 2,
                           "cooldownUs": 500000, "refreshUs": 500000, "missed": 3,
                           "meaning": "urn:example:bearing-fault", "unit": "count"}]}""";

    private final HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectMapper json = new ObjectMapper();
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final Random noise = new Random(1);
    private final String api;
    private final String system;
    private long samplesSent;
    private long lastEventId;
    private long lastSnapshot;

    private BearingFault(String server, long chipSeed) throws IOException, InterruptedException {
        api = server.replaceFirst("/$", "") + "/api/v1";
        String definition = "{\"backend\": \"dynapse\", \"chipSeed\": " + chipSeed + ", \"config\": {}}";
        system = "/systems/" + ask("POST", "/systems", definition).path("id").asText();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        String server = args.length > 0 ? args[0] : "http://127.0.0.1:8080";
        new BearingFault(server, args.length > 1 ? Long.parseLong(args[1]) : 1).play();
    }

    private void play() throws IOException, InterruptedException {
        say("1. The engineer declares the fault for %s: bursts every 40 ms.", system);
        JsonNode job = ask("PUT", system + "/objectives/fault", OBJECTIVE.formatted(20, "[0, 10, 30, 40, 50]"));

        say("2. The proxy searches, validates and applies a configuration.");
        follow(job);
        ask("PATCH", system + "/config", SENSOR_AND_ALARM);

        say("3. An orchestrator reads it back.");
        say("   neurons %s", ask("GET", system + "/config", "").at("/network/groups"));

        say("4. Subscribers hear of a fault, and of nothing else.");
        WebSocket socket = subscribe();
        vibrate("healthy", 10, 0);
        vibrate("harmless bursts every 70 ms", 10, 70);
        vibrate("the fault", 2, 40);
        vibrate("healthy again", 2, 0);

        say("5. They ask for the detail.");
        JsonNode spikes = ask("GET", system + "/snapshots/" + lastSnapshot, "").path("spikes");
        say("   snapshot %d: %d spikes in and %d out", lastSnapshot, spikes.path("in").size(), spikes.path("out").size());

        say("6. The machine is sped up, so the objective is revised: bursts every 30 ms.");
        follow(ask("PUT", system + "/objectives/fault", OBJECTIVE.formatted(10, "[0, 20, 30, 40, 50]")));
        vibrate("bursts every 40 ms", 2, 40);
        vibrate("the fault at the new speed", 2, 30);
        socket.abort();
    }

    private void follow(JsonNode accepted) throws IOException, InterruptedException {
        JsonNode job = accepted;
        while (!job.has("ended")) {
            Thread.sleep(100);
            job = ask("GET", "/jobs/" + job.path("id"), "");
        }
        for (JsonNode check : job.at("/report/checks")) {
            say("   %-24s %3s of %s  %s", check.path("name").asText(), check.path("count"), check.path("trials"), check.path("verdict").asText());
        }
        if (!job.path("status").asText().equals("met")) {
            throw new IOException("the objective was not met: " + job);
        }
        say("   applied as revision %s", job.at("/report/revision"));
    }

    /** Sends a shaft's tone of 10 Hz with noise, and with bursts at 2 kHz unless their period is 0. */
    private void vibrate(String what, int seconds, int periodMillis) throws IOException, InterruptedException {
        say("   from %d s: %s", samplesSent / RATE_HZ, what);
        double[] samples = new double[seconds * RATE_HZ];
        for (int i = 0; i < samples.length; i++) {
            double time = (double) samplesSent++ / RATE_HZ;
            boolean bursting = periodMillis > 0 && 1000 * i / RATE_HZ % periodMillis < BURST_MILLIS;
            samples[i] = Math.sin(2 * Math.PI * 10 * time)
                    + 0.05 * noise.nextGaussian()
                    + (bursting ? 0.5 * Math.sin(2 * Math.PI * 2000 * time) : 0);
        }
        JsonNode receipt = ask("POST", system + "/signals?advance=true", json.writeValueAsString(Map.of("samples", samples)));
        while (lastEventId < receipt.path("lastEventId").asLong()) {
            hear();
        }
    }

    private void hear() throws IOException, InterruptedException {
        String message = messages.poll(1, TimeUnit.MINUTES);
        if (message == null) {
            throw new IOException("the server sends no more events");
        }
        JsonNode event = json.readTree(message);
        lastEventId = event.path("id").asLong(lastEventId);
        lastSnapshot = event.at("/data/snapshot").asLong(lastSnapshot);
        if (event.path("type").asText().matches("nsp\\.(detection|expired)")) {
            say("     %.1f s: %s", event.at("/data/modelTimeUs").asLong() / 1e6, event.path("type").asText());
        }
    }

    private WebSocket subscribe() {
        WebSocket.Listener listener = new WebSocket.Listener() {
            private final StringBuilder message = new StringBuilder();

            @Override
            public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                message.append(part);
                if (last) {
                    messages.add(message.toString());
                    message.setLength(0);
                }
                return WebSocket.Listener.super.onText(socket, part, last);
            }
        };
        URI stream = URI.create(api.replaceFirst("^http", "ws") + system + "/stream");
        return http.newWebSocketBuilder()
                .buildAsync(stream, listener)
                .thenCompose(socket -> socket.sendText("{\"op\": \"subscribe\", \"after\": 0}", true))
                .join();
    }

    private JsonNode ask(String method, String path, String body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api + path))
                .header("Content-Type", method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> answer = http.send(request, HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() >= 400) {
            throw new IOException(method + " " + path + " was refused: " + answer.body());
        }
        return json.readTree(answer.body());
    }

    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
