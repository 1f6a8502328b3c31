package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.testing.Served;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DetectorSystemTest extends Served {
    private static final int RATE_HZ = 360;
    private static final Signal ECG = SyntheticEcg.seeded(2)
            .withDurationSeconds(12)
            .withVentricularBeats(0.3)
            .signal();
    private static final double[] SAMPLES = ECG.samples(0, 12 * RATE_HZ);
    private static final String EVERY_BEAT = ",'readouts':[{'name':'beat','code':'event','refreshUs':300000}]";

    private Model model;
    private byte[] file;

    @BeforeAll
    void upload() throws IOException {
        model = Trainer.forTargets("V")
                .train(Excerpt.of(SyntheticEcg.seeded(1)
                        .withDurationSeconds(40)
                        .withVentricularBeats(0.3)
                        .generate()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModelFile.write(out, model);
        file = out.toByteArray();
        client.send("PUT", "/models/ecg", file).expect(201);
    }

    private String create(String more) {
        return client.create(
                "{'backend':'detector','config':{'network':{'model':'ecg','rateHz':" + RATE_HZ + "}" + more + "}}");
    }

    private void stream(String system, IntSupplier chunkSize) {
        try (StreamClient stream = client.stream(system)) {
            int chunks = 0;
            for (int first = 0; first < SAMPLES.length; chunks++) {
                int end = Math.min(SAMPLES.length, first + chunkSize.getAsInt());
                stream.send(
                        Map.of("op", "signals", "first", first, "samples", Arrays.copyOfRange(SAMPLES, first, end)));
                first = end;
            }
            for (; chunks > 0; chunks--) {
                assertThat(stream.next().path("op").asText()).isEqualTo("ack");
            }
        }
    }

    private List<Detection> detections(String system) {
        return client.data(system, Event.DETECTION).stream()
                .map(data -> new Detection(
                        data.path("eventTimeUs").asLong() / 1e6,
                        data.path("label").asText(),
                        data.path("value").asDouble()))
                .toList();
    }

    private List<Detection> detected() {
        return model.detect(Excerpt.of("ecg", ECG)).stream()
                .map(found -> new Detection(Math.round(1e6 * found.timeSeconds()) / 1e6, found.label(), found.score()))
                .toList();
    }

    /** The log and the snapshots, without their wall-clock times. */
    private List<JsonNode> everything(String system) {
        List<JsonNode> all = new ArrayList<>(client.events(system));
        client.get(system + "/snapshots")
                .ok()
                .path("snapshots")
                .forEach(number ->
                        all.add(client.get(system + "/snapshots/" + number).ok()));
        all.forEach(entry -> ((ObjectNode) entry).remove(List.of("time", "source")));
        return all;
    }

    @Test
    void chunksOfAnySize_giveTheEventsOfDetect() {
        String whole = create(EVERY_BEAT);
        client.post(whole + "/signals", Map.of("samples", SAMPLES)).ok();
        assertThat(detections(whole)).hasSizeGreaterThan(10).isEqualTo(detected());
        assertThat(client.data(whole, Event.EXPIRED)).isNotEmpty();

        Random random = new Random(1);
        for (int most : new int[] {1, 30, 1000}) {
            String system = create(EVERY_BEAT);
            stream(system, () -> 1 + random.nextInt(most));
            assertThat(everything(system)).isEqualTo(everything(whole));
        }
    }

    @Test
    void subscriber_hearsOfAbnormalBeatsAlone_andCanQueryTheSecondsAround() {
        String system = create("");
        Detection beat = detected().stream()
                .filter(found -> found.isTarget() && found.timeSeconds() > 2)
                .findFirst()
                .orElseThrow();
        long beatUs = Math.round(1e6 * beat.timeSeconds());
        int known = (int) ((beat.timeSeconds() + 0.5) * RATE_HZ);
        try (StreamClient stream = client.stream(system).subscribe("")) {
            client.post(system + "/signals", Map.of("samples", Arrays.copyOf(SAMPLES, known)))
                    .ok();
            List<JsonNode> heard =
                    stream.until(event -> event.at("/data/eventTimeUs").asLong() == beatUs);
            String snapshot =
                    system + "/snapshots/" + heard.get(heard.size() - 1).at("/data/snapshot");
            assertThat(client.get(snapshot).ok().path("complete").asBoolean()).isFalse();

            client.post(system + "/signals", Map.of("samples", Arrays.copyOfRange(SAMPLES, known, SAMPLES.length)))
                    .ok();
            JsonNode around = client.get(snapshot).ok();
            assertThat(List.of(
                            around.path("fromUs").asLong(), around.path("toUs").asLong()))
                    .containsExactly(beatUs - 2_000_000, beatUs + 2_000_000);
            assertThat(around.at("/signals/signal"))
                    .hasSize(4 * RATE_HZ)
                    .allMatch(pair -> pair.get(1).asDouble()
                            == SAMPLES[(int) Math.round(pair.get(0).asLong() / 1e6 * RATE_HZ)]);
            assertThat(around.at("/spikes/encoder")).isNotEmpty();
        }
        assertThat(detections(system))
                .isEqualTo(detected().stream().filter(Detection::isTarget).toList());
    }

    @Test
    void reservoir_isExposedOnlyIfDeclared_andLosesNoSpike() {
        client.get(create("") + "/spikes?port=reservoir").refused(422, "port");
        String system = create(
                ",'ports':{'reservoir':{'direction':'out','sources':'reservoir'}},'readouts':[{'name':'busy','port':'reservoir','code':'count','windowUs':777777,'threshold':1}]");
        client.post(system + "/signals", Map.of("samples", Arrays.copyOf(SAMPLES, 2 * RATE_HZ)))
                .ok();

        int inFirstWindow = client.get(system + "/spikes?port=reservoir&toUs=777777")
                .ok()
                .path("events")
                .size();
        assertThat(client.data(system, Event.DETECTION).get(0).path("value").asInt())
                .isEqualTo(inFirstWindow)
                .isPositive();
    }

    @Test
    void gapInTheSamples_isAnnounced() {
        String system = create("");
        client.post(system + "/signals", Map.of("samples", Arrays.copyOf(SAMPLES, RATE_HZ)))
                .ok();
        client.post(system + "/signals", Map.of("first", 3 * RATE_HZ, "samples", Arrays.copyOf(SAMPLES, RATE_HZ)))
                .ok();
        assertThat(client.data(system, Event.SIGNAL_LOST))
                .containsExactly(
                        json("{'modelTimeUs':3000000,'revision':1,'fromUs':1000000,'toUs':3000000,'cause':'missing'}"));
    }

    @Test
    void model_isCheckedOnUpload_andStaysWhileItIsUsed() {
        client.send("PUT", "/models/spare", file).expect(201);
        client.send(
                        "PUT",
                        "/models/spare",
                        new String(file, StandardCharsets.UTF_8)
                                .replace("\n", "\r\n")
                                .getBytes(StandardCharsets.UTF_16))
                .ok();
        assertThat(client.send("PUT", "/models/cut", Arrays.copyOf(file, 5000)).refused(422, ""))
                .contains("cut off");
        client.put(
                        "/models/spare",
                        ((ObjectNode) json(new String(file, StandardCharsets.UTF_8))).put("note", "another"))
                .refused(409, "");
        String system = client.create("{'backend':'detector','config':{'network':{'model':'spare','rateHz':250}}}");
        client.patch(system, "{'clock':'paced'}").refused(422, "clock");
        assertThat(client.patch(system, "{'chipSeed':9}").ok().at("/notes/0").asText())
                .contains("another specimen");

        client.delete("/models/spare").refused(409, "");
        client.delete(system).expect(204);
        client.delete("/models/spare").expect(204);
        assertThat(client.get("/models").ok().findValuesAsText("name")).containsExactly("ecg");
        assertThat(client.get("/models/ecg").response().body().getBytes(StandardCharsets.UTF_8))
                .isEqualTo(file);
        client.post("/systems", "{'backend':'detector','config':{'network':{'model':'spare','rateHz':250}}}")
                .refused(422, "config.network.model");
    }
}
