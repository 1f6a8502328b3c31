package dev.spiketwin.proxy.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Mosquitto;
import dev.spiketwin.proxy.testing.Mosquitto.Message;
import dev.spiketwin.proxy.testing.Mosquitto.Subscription;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.proxy.wire.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MqttTest {
    private static final String PUMP = "/systems/pump";
    private static final String EVENTS = "nsp/pump/events/";
    private static final String ERRORS = "nsp/pump/errors";
    private static final String SPIKES = "nsp/pump/in/spikes";
    private static final String ADVANCE = "nsp/pump/in/advance";
    private static final String DESCRIPTION = "nsp/pump/description";

    @TempDir
    Path folder;

    private final TestServer server = new TestServer();
    private Mosquitto broker;
    private Subscription heard;
    private Client client;

    @BeforeEach
    void startBroker() throws IOException {
        broker = new Mosquitto(folder);
        heard = broker.subscribe("nsp/#");
        server.store = folder.resolve("store");
    }

    @AfterEach
    void stop() {
        try {
            server.close();
        } finally {
            Optional.ofNullable(broker).ifPresent(Mosquitto::close);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynapse", "spikey"})
    void theLogTheWebSocketAndTheBrokerDeliverTheSameEventsInOrder(String backend) {
        start();
        client.create(Definitions.relay(backend, Definitions.ECHO).put("id", "pump"));
        try (StreamClient socket = client.stream(PUMP).subscribe("'after':0")) {
            tick(0, 250);
            client.patch(PUMP, "{'noiseSeed':5}").ok();
            tick(250, 10);

            List<JsonNode> log = client.events(PUMP);
            assertThat(log).hasSize(262);
            assertThat(socket.until(event -> event.path("id").asInt() == 262)).isEqualTo(log);
            List<Message> messages = heard.await(EVENTS, 262);
            assertThat(messages).map(Message::json).isEqualTo(log);
            assertThat(messages).allMatch(message -> message.qos() == 1);
            assertThat(messages)
                    .map(message -> message.topic().replace(EVENTS, "nsp."))
                    .isEqualTo(log.stream()
                            .map(event -> event.path("type").asText())
                            .toList());
        }
    }

    @Test
    void eventsMissedInAnOutageAndARestartAreSentFromTheLog() throws IOException {
        startWithPump();
        tick(0, 5);
        awaitConfirmation();

        broker.stop();
        Client.await("degraded health", () -> client.get("/health").status() == 503);
        tick(5, 230);
        assertThat(metric("mqtt_events_waiting")).isEqualTo("230");
        assertThat(metric("mqtt_connected")).isEqualTo("0");
        broker.start();
        Client.await("the missed events", () -> ids().contains(236L));
        awaitConfirmation();
        client.get("/health").ok();

        broker.stop();
        tick(235, 4);
        server.close();
        client = server.start(broker.feature());
        assertThat(client.get("/health").expect(503).path("troubles").toString())
                .contains("MQTT broker");
        tick(0, 3);
        broker.start();

        Client.await("the last event", () -> ids().contains(243L));
        assertThat(ids()).isEqualTo(LongStream.rangeClosed(1, 243).boxed().toList());
        awaitConfirmation();
        assertThat(metric("mqtt_events_sent_total")).isEqualTo("7");
        assertThat(server.warnings)
                .anyMatch(warning -> warning.contains(broker.url() + " is not connected"))
                .noneMatch(warning -> warning.contains("has not answered"));
    }

    @Test
    void eventsThatLeftTheLogDuringAnOutageAreAnnouncedAsLost() throws IOException {
        server.retention = new Retention(10, 10, null);
        startWithPump();
        awaitConfirmation();
        broker.stop();
        tick(0, 30);
        Client.await(
                "retention",
                () -> server.proxy().systems().get("pump").journal().firstId() == 22);
        broker.start();

        JsonNode overflow = heard.await(EVENTS + "overflow", 1).get(0).json().path("data");
        JsonNode error = heard.await(ERRORS, 1).get(0).json();
        assertThat(List.of(overflow, error)).allSatisfy(loss -> {
            assertThat(loss.path("firstLostId").asInt()).isEqualTo(2);
            assertThat(loss.path("lastLostId").asInt()).isEqualTo(21);
        });
        assertThat(ids()).containsExactly(1L, 22L, 23L, 24L, 25L, 26L, 27L, 28L, 29L, 30L, 31L, 32L);
        assertThat(metric("mqtt_events_lost_total")).isEqualTo("20");
    }

    @Test
    void aSystemDeletedDuringAnOutageIsWithdrawnAndItsUnsentEventsAreAnnounced() throws IOException {
        startWithPump();
        awaitConfirmation();
        broker.stop();
        tick(0, 3);
        client.delete(PUMP).expect(204);
        server.close();
        broker.start();
        start();

        assertThat(heard.await(ERRORS, 1).get(0).json().path("detail").asText()).contains("2 to 4", "deleted");
        Client.await(
                "the withdrawal",
                () -> heard.on(DESCRIPTION).stream().anyMatch(m -> m.payload().isEmpty()));
        assertThat(broker.subscribe("nsp/#").on(DESCRIPTION)).isEmpty();
    }

    @Test
    void thePastOfAStoreThatNeverHadABrokerIsNotSent() {
        client = server.start();
        client.create(Definitions.relay("spikey", Definitions.ECHO).put("id", "pump"));
        tick(0, 3);
        server.close();
        start();
        tick(0, 1);

        heard.await(EVENTS, 1);
        assertThat(ids()).containsExactly(5L);
    }

    @Test
    void redeliveredInputCountsOnceAlsoAfterARestart() throws IOException {
        startWithPump();
        ObjectNode first = numbered(7, Definitions.ticks(0, 2));
        broker.publish(SPIKES, first, first, numbered(8, Definitions.ticks(2, 1)), first);
        broker.publish(ADVANCE, "{'seq':9,'toUs':5000}");
        heard.await(EVENTS + "detection", 3);
        assertThat(injected()).isEqualTo(3);
        assertThat(heard.await(ERRORS, 2))
                .map(error -> error.json().path("lastSeq").asInt())
                .containsExactly(7, 8);

        server.close();
        // The broker keeps these for the absent server.
        broker.publish(SPIKES, first, numbered(10, Definitions.ticks(0, 1)));
        broker.publish(SPIKES, numbered(1, Definitions.ticks(1, 1)).put("sender", "other"));
        broker.publish(ADVANCE, "{'seq':11,'toUs':5000}");
        start();

        heard.await(EVENTS + "detection", 5);
        assertThat(injected()).isEqualTo(2);
        assertThat(heard.await(ERRORS, 3))
                .map(error -> error.json().path("status").asInt())
                .containsExactly(409, 409, 409);
        assertThat(metric("mqtt_input_total{outcome=\"repeated\"}")).isEqualTo("1");
    }

    @Test
    void samplesComeAsSenmlOrInTheShortFormAndMeasurementsGoOut() throws IOException {
        start();
        ObjectNode pump = Definitions.relay("spikey").put("id", "pump");
        pump.withObject("/config/encoders")
                .set("level", Client.json("{'type':'delta','port':'in','threshold':0.125,'rateHz':1000}"));
        client.create(pump);
        double epochSeconds =
                client.get(PUMP + "/state").ok().path("epochSeconds").asDouble();

        broker.publish(
                "nsp/pump/in/signals",
                "{'seq':0,'pack':[{'bn':'level','bt':" + epochSeconds + ",'t':0,'v':0},{'t':0.001,'v':0.5}]}",
                "{'seq':1,'samples':[1,1],'advance':true}");

        Message measurements = heard.await("nsp/pump/measurements", 1).get(0);
        assertThat(measurements.qos()).isZero();
        assertThat(measurements.json().findValuesAsText("u")).contains("J", "Hz", "count");
        assertThat(injected()).isEqualTo(8);
        assertThat(heard.on(ERRORS)).isEmpty();
    }

    @Test
    void refusalsNameTheirCauseAndFreeTheNumberAndGapsAreTold() throws IOException {
        startWithPump();
        broker.publishText(SPIKES, "{\"seq\":1,", "[1]", "[".repeat(100), " ".repeat(Limits.MESSAGE_BYTES + 1));
        heard.await(ERRORS, 4);
        broker.publish(SPIKES, Definitions.ticks(0, 1), "{'seq':1,'port':'nowhere','events':[]}");
        broker.publish("nsp/pump/in/spike", numbered(1, Definitions.ticks(0, 1)));
        broker.publish(SPIKES, numbered(1, Definitions.ticks(0, 1)), numbered(4, Definitions.ticks(1, 1)));
        broker.publish("nsp/gone/in/spikes", numbered(1, Definitions.ticks(0, 1)));
        broker.publish("nsp/<No>/in/spikes", numbered(1, Definitions.ticks(0, 1)));

        List<JsonNode> errors =
                heard.await(ERRORS, 8).stream().map(Message::json).toList();
        assertThat(errors)
                .map(error -> error.path("status") + " " + error.path("field").asText() + " " + error.path("seq"))
                .containsExactlyInAnyOrder(
                        "400  ", "400  ", "413  ", "413  ", "400 seq ", "422 port 1", "422 topic 1", "410 seq 4");
        assertThat(errors.get(0).path("topic").asText()).isEqualTo(SPIKES);
        client.post(PUMP + "/advance", "{'byUs':5000}").ok();
        assertThat(injected()).isEqualTo(2);
        assertThat(heard.await("nsp/gone/errors", 1)
                        .get(0)
                        .json()
                        .path("status")
                        .asInt())
                .isEqualTo(404);
        Client.await(
                "the server's own error",
                () -> heard.on("nsp/_proxy/").stream().anyMatch(m -> m.payload().contains("<No>")));
    }

    @Test
    void aLateSubscriberFindsTheSystemAndFeedsItByItsDescription() throws IOException {
        startWithPump();
        client.patch(PUMP, "{'chipSeed':8}").ok();
        heard.await(EVENTS + "configured", 2);
        Client.await(
                "the new description",
                () -> heard.on(DESCRIPTION).stream()
                        .anyMatch(m -> m.json().path("nsp:chipSeed").asInt() == 8));

        Subscription late = broker.subscribe("nsp/#");
        Message retained = late.await(DESCRIPTION, 1).get(0);
        JsonNode thing = retained.json();
        assertThat(retained.retained()).isTrue();
        assertThat(thing).isEqualTo(client.get(PUMP + "/description").ok());
        assertThat(late.await(thing.at("/nsp:mqtt/status").asText(), 1).get(0))
                .matches(status -> status.retained() && status.payload().equals("online"));
        assertThat(late.on(EVENTS)).isEmpty();

        broker.publish(
                thing.at("/actions/inject").findPath("mqv:topic").asText(), numbered(1, Definitions.ticks(0, 1)));
        broker.publish(thing.at("/actions/advance").findPath("mqv:topic").asText(), "{'seq':1,'byUs':2000}");
        Message detection = late.await(
                        thing.at("/events/detection.echo")
                                .findPath("mqv:filter")
                                .asText(),
                        1)
                .get(0);
        assertThat(detection.json().path("subject").asText()).isEqualTo("echo");
    }

    @Test
    void aServerWithoutAStoreTakesItsSystemsAwayWhenItStops() throws IOException {
        server.store = null;
        startWithPump();
        heard.await(DESCRIPTION, 1);
        server.close();

        Subscription late = broker.subscribe("nsp/#");
        assertThat(late.await("/status", 1)).map(Message::payload).containsExactly("offline");
        assertThat(late.on(DESCRIPTION)).isEmpty();
    }

    private void start() {
        client = server.start(broker.feature());
        Client.await("the connection", () -> client.get("/health").status() == 200);
    }

    private void startWithPump() {
        start();
        client.create(Definitions.relay("spikey", Definitions.ECHO).put("id", "pump"));
    }

    /** Causes a detection in each of some milliseconds. */
    private void tick(long firstMillisecond, int count) {
        client.post(PUMP + "/spikes", Definitions.ticks(firstMillisecond, count))
                .ok();
        client.post(PUMP + "/advance", Map.of("byUs", 1000 * count)).ok();
    }

    private void awaitConfirmation() {
        Client.await(
                "the broker's confirmation", () -> metric("mqtt_events_waiting").equals("0"));
    }

    /** Without repeats, which a restarted broker makes of what its subscriber had not yet acknowledged. */
    private List<Long> ids() {
        return heard.on(EVENTS).stream()
                .map(event -> event.json().path("id").asLong())
                .distinct()
                .toList();
    }

    private long injected() {
        return client.get(PUMP + "/state").ok().at("/counters/spikesInjected").asLong();
    }

    private String metric(String name) {
        String start = "spiketwin_" + name + " ";
        return client.get("~/metrics")
                .response()
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .substring(start.length());
    }

    private static ObjectNode numbered(long seq, String message) {
        return ((ObjectNode) Client.json(message)).put("seq", seq);
    }
}
