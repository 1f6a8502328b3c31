package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Client.json;
import static dev.spiketwin.proxy.testing.Definitions.ECHO;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static dev.spiketwin.proxy.testing.Definitions.ticks;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.proxy.wire.Json;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
    /** Makes each event large, so that few fill the buffers of a connection. */
    private static final String WORDY =
            ECHO.replace("}", ",'meaning':'urn:" + "m".repeat(490) + "','unit':'" + "u".repeat(500) + "'}");

    private final TestServer server = new TestServer();
    private Client client;
    private String system;

    private void start(String readout) {
        client = server.start();
        ObjectNode definition = relay("dynapse", readout);
        definition.withObject("/config/snapshot").put("beforeUs", 0);
        system = client.create(definition);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    /** Causes a number of events, and returns the id of the last. */
    private long cause(int events) {
        long nowUs = client.get(system + "/state").ok().path("modelTimeUs").asLong();
        client.post(system + "/spikes", ticks(nowUs / 1000, events)).ok();
        return client.post(system + "/advance", Map.of("byUs", 1000 * events))
                .ok()
                .path("lastEventId")
                .asLong();
    }

    private static List<Long> ids(List<JsonNode> events) {
        return events.stream().map(event -> event.path("id").asLong()).toList();
    }

    private static List<JsonNode> upTo(StreamClient stream, long id) {
        return stream.until(event -> event.path("id").asLong() >= id || !event.has("id"));
    }

    @Test
    void logAndSockets_giveTheSameEvents_whetherLiveOrReplayed() {
        start(ECHO);
        cause(700);
        try (StreamClient live = client.stream(system).subscribe("");
                StreamClient late = client.stream(system)) {
            CompletableFuture<Long> more = CompletableFuture.supplyAsync(() -> cause(500));
            late.subscribe("'after':0");
            long lastId = more.join();

            List<JsonNode> log = client.events(system);
            assertThat(ids(log))
                    .isEqualTo(LongStream.rangeClosed(1, 1201).boxed().toList());
            assertThat(upTo(late, lastId)).isEqualTo(log);
            assertThat(upTo(live, lastId)).isEqualTo(log.subList(701, 1201));
        }
    }

    @Test
    void filter_passesOnlyMatches() {
        start(ECHO);
        try (StreamClient stream = client.stream(system)
                .subscribe(
                        "'after':0,'types':['nsp.detection'],'subjects':['echo'],'where':[['value','>=',2],['value','!=',3.0],['unit','==','count']]")) {
            client.post(
                            system + "/spikes",
                            "{'port':'in','events':[[0,0],[1000,0],[1000,1],[2000,0],[2000,1],[2000,2],[3000,0],[3000,1]]}")
                    .ok();
            client.post(system + "/advance", "{'toUs':4000}").ok();
            assertThat(ids(upTo(stream, 5))).containsExactly(3L, 5L);
        }
    }

    @Test
    void badMessage_getsAProblem_andTheSocketStaysOpen() {
        start(ECHO);
        try (StreamClient stream = client.stream(system)) {
            stream.sendText("{\"op\":");
            assertThat(stream.next().at("/problem/status").asInt()).isEqualTo(400);
            JsonNode code = stream.ask("{'op':'subscribe','ref':7,'where':[['value','=~','System.exit(1)']]}");
            assertThat(code.at("/problem/field").asText()).isEqualTo("where[0][1]");
            assertThat(code.path("ref").asInt()).isEqualTo(7);
            assertThat(stream.ask("{'op':'subscribe','after':2}")
                            .at("/problem/field")
                            .asText())
                    .isEqualTo("after");
            assertThat(stream.ask("{'op':'advance','byUs':100,'ref':'a'}"))
                    .isEqualTo(
                            json(
                                    "{'op':'ack','ref':'a','modelTimeUs':100,'lastEventId':1,'queuedSpikes':0,'queuedSamples':0}"));
        }
    }

    @Test
    void damagedMessages_eachGetOneAnswer_andNeverAFault() {
        start(ECHO.replace("'in'", "'out'"));
        client.patch(system + "/config", "{'encoders':{'s':{'type':'delta','port':'in','threshold':9,'rateHz':100}}}")
                .ok();
        List<String> valid = List.of(
                "{'op':'subscribe','types':[],'after':2,'where':[['value','>=',3]],'subjects':['echo']}",
                "{'op':'spikes','port':'in','events':[[10,2],[20,0]],'relative':true}",
                "{'op':'signals','signal':'s','first':10,'samples':[1.5,null,-20]}",
                "{'op':'signals','pack':[{'bn':'a/','bt':10,'bv':1,'bver':10},{'n':'s','t':10.5,'v':21}]}");
        String alphabet = "0123456789-e.,:[]{}'n ";
        Random random = new Random(1);
        Set<Integer> statuses = new HashSet<>();
        try (StreamClient stream = client.stream(system)) {
            for (int i = 0; i < 1000; i++) {
                StringBuilder text = new StringBuilder(valid.get(i % valid.size()));
                int place = random.nextInt(text.length());
                text.replace(
                        place,
                        place + random.nextInt(3),
                        String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
                stream.sendText(text.toString().replace('\'', '"'));
                statuses.add(stream.next().at("/problem/status").asInt(200));
            }
        }
        assertThat(statuses).contains(200, 400, 422).isSubsetOf(200, 400, 409, 413, 422);
    }

    @Test
    void rawSpikes_comeOnlyOnRequest() {
        start(ECHO);
        try (StreamClient raw = client.stream(system).subscribe("'types':[],'spikes':['out']");
                StreamClient plain = client.stream(system).subscribe("'types':[]")) {
            client.post(system + "/spikes", Definitions.pulse(0, 1)).ok();
            client.post(system + "/advance", "{'toUs':100000}").ok();
            JsonNode fired = client.get(system + "/spikes?port=out").ok().path("events");
            client.delete(system).expect(204);

            ArrayNode heard = Json.array();
            raw.until(message -> message.has("closed"))
                    .forEach(message -> message.path("events").forEach(heard::add));
            assertThat(heard).isNotEmpty().isEqualTo(fired);
            assertThat(plain.next()).isEqualTo(json("{'closed':1001}"));
        }
    }

    @Test
    void replay_saysWhenHistoryIsGone() {
        server.retention = new Retention(5, 5, null);
        start(ECHO);
        cause(19);
        Client.await("retention", () -> client.get(system + "/events?after=14").status() == 410);

        assertThat(client.get(system + "/events?after=0")
                        .expect(410)
                        .path("firstId")
                        .asInt())
                .isEqualTo(16);
        assertThat(ids(client.events(system))).containsExactly(16L, 17L, 18L, 19L, 20L);
        try (StreamClient stream = client.stream(system)) {
            assertThat(stream.ask("{'op':'subscribe','after':14}")
                            .at("/problem/firstId")
                            .asInt())
                    .isEqualTo(16);
            assertThat(ids(upTo(stream.subscribe("'after':15"), 20))).hasSize(5);
        }
    }

    @Test
    void slowSubscriber_missesNothing() {
        start(WORDY);
        try (StreamClient slow = client.stream(system).subscribe("")) {
            slow.stall();
            long lastId = cause(1500);
            assertThat(client.get(system + "/state")
                            .ok()
                            .at("/counters/bytesSent")
                            .asLong())
                    .as("the rest waits in the log")
                    .isLessThan(1_500_000);
            slow.resume();
            assertThat(ids(upTo(slow, lastId)))
                    .isEqualTo(LongStream.rangeClosed(2, lastId).boxed().toList());
        }
    }

    @Test
    void stalledSubscriber_isToldAndDropped_whileOthersGoOn() {
        server.stallTimeout = Duration.ofSeconds(3);
        start(WORDY);
        try (StreamClient stalled = client.stream(system).subscribe("");
                StreamClient healthy = client.stream(system).subscribe("")) {
            stalled.stall();
            cause(1500);
            List<JsonNode> all =
                    healthy.until(event -> event.path("type").asText().equals(Event.OVERFLOW));
            stalled.resume();
            List<JsonNode> got = stalled.until(message -> message.has("closed"));

            int delivered = got.size() - 2;
            assertThat(got.subList(0, delivered)).isEqualTo(all.subList(0, delivered));
            assertThat(got.subList(delivered, got.size()))
                    .containsExactly(all.get(all.size() - 1), json("{'closed':1013}"));
            assertThat(got.get(delivered).at("/data/resumeAfter").asLong())
                    .isEqualTo(got.get(delivered - 1).path("id").asLong())
                    .isLessThan(1501);
            long lastId = cause(1);
            all.addAll(upTo(healthy, lastId));
            assertThat(ids(all))
                    .isEqualTo(LongStream.rangeClosed(2, lastId).boxed().toList());
        }
    }
}
