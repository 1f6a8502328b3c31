package dev.spiketwin.proxy.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Served;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.signal.Annotation;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each example does what the page says of it. */
class ExamplesTest extends Served {
    @Test
    void theHeartbeatDetectorFlagsTheVentricularBeatsAndNothingAtTheSeamOfTheLoop() {
        String system = start("heartbeat");
        double loopSeconds = play(system, "heartbeat", "mixed") / 1e6;
        play(system, "heartbeat", "mixed");
        List<Double> beats = HeartbeatExample.loop("mixed").annotations().stream()
                .filter(beat -> beat.label().equals("V"))
                .map(Annotation::timeSeconds)
                .toList();

        List<Double> alarms = client.data(system, Event.DETECTION).stream()
                .map(alarm -> alarm.path("eventTimeUs").asLong() / 1e6 % loopSeconds)
                .toList();
        assertThat(alarms.size())
                .isGreaterThanOrEqualTo((int) (0.9 * 2 * beats.size()))
                .isPositive();
        assertThat(alarms).allMatch(alarm -> beats.stream().anyMatch(beat -> Math.abs(alarm - beat) < 0.15));
    }

    @Test
    void aDetectorsBiasesAreTheModelsUntilOneIsMoved() {
        String system = start("heartbeat");
        String plain =
                client.create("{'backend':'detector','config':{'network':{'model':'example-heartbeat','rateHz':250}}}");
        ObjectNode seconds = Json.object()
                .set(
                        "samples",
                        Client.json(HeartbeatExample.loop("mixed").signal().samples(0, 1000)));
        Function<String, Long> spikes = path -> {
            client.post(path + "/reset", "{}").ok();
            client.post(path + "/signals", seconds).ok();
            return client.get(path + "/state")
                    .ok()
                    .at("/counters/spikesSimulated")
                    .asLong();
        };
        long asTrained = spikes.apply(plain);
        assertThat(spikes.apply(system)).isEqualTo(asTrained);
        assertThat(client.get(system).ok().path("notes")).isEmpty();

        client.patch(plain + "/config", "{'network':{'biases':{'U0-C1':{'PS_WEIGHT_EXC_F_N':[7,0]}}}}")
                .ok();

        assertThat(spikes.apply(plain)).isLessThan(asTrained);
        assertThat(client.get(plain).ok().path("notes").toString()).contains("other biases");
        client.patch(plain + "/config", "{'network':{'biases':{'U0-C0':{'IF_DC_P':[8,0]}}}}")
                .refused(422, "network.biases.U0-C0.IF_DC_P[0]");
    }

    @ParameterizedTest
    @CsvSource({
        "bearing, healthy, 0",
        "bearing, harmless, 0",
        "bearing, fault, 3",
        "tracker, noise, 0",
        "tracker, sweep, 4"
    })
    void aCircuitAnswersOnlyWhatItIsFor(String example, String input, int detections) {
        String system = start(example);

        play(system, example, input);

        assertThat(client.data(system, Event.DETECTION)).hasSize(detections);
    }

    @Test
    void everyListedInputExistsAndNoOther() {
        client.get("/examples").ok().path("examples").forEachEntry((name, example) -> {
            List<JsonNode> loops = example.path("inputs")
                    .propertyStream()
                    .map(input -> client.get("/examples/" + name + "/inputs/" + input.getKey())
                            .ok())
                    .toList();
            assertThat(new HashSet<>(loops).size()).isEqualTo(loops.size()).isGreaterThan(1);
        });
        client.get("/examples/bearing/inputs/sweep").expect(404);
        client.post("/examples/none", "{}").expect(404);
    }

    private String start(String example) {
        return "/systems/"
                + client.post("/examples/" + example, "{}")
                        .expect(201)
                        .path("id")
                        .asText();
    }

    /** Once through; returns the loop's length. */
    private long play(String system, String example, String input) {
        ObjectNode loop = (ObjectNode)
                client.get("/examples/" + example + "/inputs/" + input).ok();
        long durationUs = loop.remove("durationUs").asLong();
        if (loop.has("samples")) {
            client.post(system + "/signals?advance=true", loop).ok();
        } else {
            client.post(system + "/spikes", loop).ok();
            client.post(system + "/advance", Map.of("byUs", durationUs)).ok();
        }
        return durationUs;
    }
}
