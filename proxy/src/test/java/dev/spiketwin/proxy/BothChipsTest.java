package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Definitions.pulse;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** One contract, which both chips keep. */
@ParameterizedClass
@ValueSource(strings = {"dynapse", "spikey"})
class BothChipsTest {
    private static final TestServer SERVER = new TestServer();
    private static Client client;

    private final String backend;

    BothChipsTest(String backend) {
        this.backend = backend;
    }

    @BeforeAll
    static void start() {
        client = SERVER.start();
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    private static JsonNode output(String system) {
        return client.get(system + "/spikes?port=out").ok().path("events");
    }

    private static JsonNode respond(String system) {
        for (int address = 0; address < 3; address++) {
            client.post(system + "/spikes", pulse(50_000L * address, address)).ok();
        }
        client.post(system + "/advance", "{'toUs':200000}").ok();
        return output(system);
    }

    @Test
    void pulse_firesItsOwnNeuron_andNoOtherSystem() {
        String system = client.create(relay(backend));
        String other = client.create(relay(backend));
        assertThat(client.post(system + "/spikes", pulse(10_000, 1))
                        .ok()
                        .path("queuedSpikes")
                        .asInt())
                .isEqualTo(11);
        client.post(system + "/advance", "{'toUs':100000}").ok();
        assertThat(client.get(other + "/state").ok().path("modelTimeUs").asLong())
                .isZero();
        client.post(other + "/advance", "{'byUs':100000}").ok();

        assertThat(output(system)).isNotEmpty().allSatisfy(spike -> {
            assertThat(spike.get(0).asLong()).isBetween(10_000L, 60_000L);
            assertThat(spike.get(1).asInt()).isEqualTo(1);
        });
        assertThat(output(other)).isEmpty();
    }

    @Test
    void input_splitAnyhowOverAWebSocket_givesTheSameSpikes() {
        JsonNode whole = respond(client.create(relay(backend)));
        String system = client.create(relay(backend));
        try (StreamClient stream = client.stream(system)) {
            for (int address = 0; address < 3; address++) {
                for (JsonNode spike :
                        Client.json(pulse(50_000L * address, address)).path("events")) {
                    stream.ask("{'op':'advance','toUs':" + spike.get(0) + "}");
                    assertThat(stream.ask("{'op':'spikes','port':'in','events':[" + spike + "]}")
                                    .path("op")
                                    .asText())
                            .isEqualTo("ack");
                }
            }
            stream.ask("{'op':'advance','toUs':200000}");
        }
        assertThat(output(system)).isNotEmpty().isEqualTo(whole);
    }

    @Test
    void clone_givesTheSameSpikes_unlessItIsAnotherSpecimen() {
        String system = client.create(relay(backend).put("chipSeed", 7));
        JsonNode original = respond(system);
        JsonNode twin = client.post(system + "/clone", "{}").expect(201);
        JsonNode stranger = client.post(system + "/clone", "{'chipSeed':8}").expect(201);

        assertThat(twin.path("chipSeed").asInt()).isEqualTo(7);
        assertThat(respond("/systems/" + twin.path("id").asText())).isEqualTo(original);
        JsonNode strangers = respond("/systems/" + stranger.path("id").asText());
        assertThat(strangers).isNotEmpty().isNotEqualTo(original);

        client.patch(system, "{'chipSeed':8}").ok();
        client.post(system + "/reset", "{}").ok();
        assertThat(respond(system)).isEqualTo(strangers);
    }

    @Test
    void reset_keepsStructure_andClearsActivity() {
        ObjectNode definition = relay(backend);
        String system = client.create(definition);
        JsonNode first = respond(system);
        client.post(system + "/spikes", pulse(300_000, 0)).ok();

        assertThat(client.post(system + "/reset", "{}").ok())
                .isEqualTo(Client.json("{'modelTimeUs':0,'lastEventId':1,'queuedSpikes':0,'queuedSamples':0}"));
        assertThat(output(system)).isEmpty();
        assertThat(client.get(system + "/state")
                        .ok()
                        .path("modelledEnergyJoules")
                        .asDouble())
                .isZero();
        assertThat(client.get(system + "/config").ok()).isEqualTo(definition.get("config"));
        assertThat(respond(system)).isEqualTo(first);
    }

    @Test
    void config_roundTrips_andRefusesAnOldEtag() {
        String system = client.create(relay(backend));
        Client.Answer read = client.get(system + "/config");
        Client holder = client.with("If-Match", read.header("ETag"));

        Client.Answer written = holder.put(system + "/config", read.ok());
        assertThat(written.ok()).isEqualTo(read.json());
        assertThat(written.header("ETag")).isEqualTo("\"2\"");
        assertThat(holder.put(system + "/config", read.json()).refused(412, "")).contains("revision 2");
        assertThat(client.data(system, "nsp.configured"))
                .extracting(data -> data.path("revision").asInt())
                .containsExactly(1, 2);
    }

    @Test
    void newReadout_leavesTheNeuronsRunning() {
        JsonNode undisturbed = respond(client.create(relay(backend)));
        String system = client.create(relay(backend));
        for (int address = 0; address < 3; address++) {
            client.post(system + "/spikes", pulse(50_000L * address, address)).ok();
        }
        client.post(system + "/advance", "{'toUs':9000}").ok();
        client.patch(system + "/config", "{'readouts':[" + Definitions.ECHO + "]}")
                .ok();
        client.post(system + "/advance", "{'toUs':200000}").ok();

        assertThat(output(system)).isEqualTo(undisturbed);
        assertThat(client.data(system, "nsp.detection")).hasSize(33 - 5);
    }

    @Test
    void onlyDeclaredPorts_areExposed_andCountersShowTheSaving() {
        String system = client.create(relay(backend));
        int exported = respond(system).size();
        client.get(system + "/spikes?port=cells").refused(422, "port");

        JsonNode state = client.get(system + "/state").ok();
        assertThat(state.at("/counters/spikesInjected").asInt()).isEqualTo(33);
        assertThat(state.at("/counters/spikesExported").asInt())
                .isEqualTo(exported)
                .isPositive();
        assertThat(state.at("/counters/spikesSimulated").asInt()).isGreaterThan(exported);
        assertThat(state.path("modelledEnergyJoules").asDouble()).isPositive();

        long before =
                client.get(system + "/state").json().at("/counters/bytesSent").asLong();
        int bytes = client.get(system + "/config").response().body().length();
        assertThat(client.get(system + "/state")
                                .json()
                                .at("/counters/bytesSent")
                                .asLong()
                        - before)
                .isBetween((long) bytes, bytes + 1000L);
    }

    @Test
    void refusedInput_changesNothing() {
        String system = client.create(relay(backend));
        client.post(system + "/advance", "{'toUs':5000}").ok();

        client.post(system + "/spikes", "{'port':'in','events':[[4999,0],[6000,0]]}")
                .refused(409, "events[0][0]");
        client.post(system + "/spikes", "{'port':'in','events':[[6000,0],[7000,3]]}")
                .refused(422, "events[1][1]");
        client.post(system + "/spikes", "{'port':'in','events':[[7000,0],[6000,0]]}")
                .refused(400, "events[1]");
        client.post(system + "/spikes", "{'port':'out','events':[[6000,0]]}").refused(422, "port");
        client.post(system + "/spikes", "{'port':'nowhere','events':[]}").refused(422, "port");
        client.post(system + "/advance", "{'toUs':4000}").refused(409, "toUs");
        client.patch(system + "/config", "{'ports':{'out':{'sources':['cells[9]']}}}")
                .refused(422, "ports.out.sources[0]");

        assertThat(client.post(system + "/advance", "{'byUs':0}").ok())
                .isEqualTo(Client.json("{'modelTimeUs':5000,'lastEventId':1,'queuedSpikes':0,'queuedSamples':0}"));
    }

    @Test
    void changeThatWouldLoseWaitingInput_isRefused() {
        String system = client.create(relay(backend));
        client.post(system + "/spikes", pulse(0, 2)).ok();
        assertThat(client.patch(system + "/config", "{'ports':{'in':{'targets':['input[0]']}}}")
                        .refused(409, ""))
                .contains("waiting at 'in'");
    }

    @Test
    void pacedClock_followsTheWall_andTakesRelativeInput() {
        long startNanos = System.nanoTime();
        String system = client.create(relay(backend).put("clock", "paced"));
        client.post(system + "/advance", "{'byUs':1000}").refused(409, "");
        client.post(system + "/spikes", ((ObjectNode) Client.json(pulse(0, 0))).put("relative", true))
                .ok();

        Client.await("the neuron to fire", () -> !output(system).isEmpty());
        JsonNode state = client.get(system + "/state").ok();
        assertThat(state.path("status").asText()).isEqualTo("running");
        assertThat(state.path("modelTimeUs").asLong() + state.path("lagUs").asLong())
                .isBetween(1L, (System.nanoTime() - startNanos) / 1000);
        client.delete(system).expect(204);
        client.get(system).refused(404, "");
    }
}
