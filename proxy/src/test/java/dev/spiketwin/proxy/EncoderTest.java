package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Served;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EncoderTest extends Served {
    private static final String DELTA = "{'type':'delta','port':'in','threshold':0.125,'rateHz':1000}";

    private String create(String encoder) {
        ObjectNode definition = Definitions.relay("dynapse");
        definition.withObject("/config/encoders").set("sensor", json(encoder));
        return client.create(definition);
    }

    private JsonNode encode(String system, Object samples) {
        client.post(system + "/signals?advance=true", samples).ok();
        return client.get(system + "/spikes?port=in").ok().path("events");
    }

    private static Map<String, Object> samples(double... values) {
        return Map.of("samples", values);
    }

    @Test
    void ramp_givesEightUp_andAConstantNone() {
        JsonNode ramp = encode(
                create(DELTA),
                samples(IntStream.rangeClosed(0, 100)
                        .mapToDouble(i -> i / 100.0)
                        .toArray()));
        assertThat(ramp)
                .isEqualTo(json("[[13000,0],[25000,0],[38000,0],[50000,0],[63000,0],[75000,0],[88000,0],[100000,0]]"));
        assertThat(encode(create(DELTA), samples(0.7, 0.7, 0.7))).isEmpty();
    }

    @Test
    void reference_isKeptBetweenRequestsAndRevisions() {
        String system = create(DELTA);
        assertThat(encode(system, samples(0, 0.1))).isEmpty();
        client.patch(system, "{'chipSeed':2}").ok();
        assertThat(encode(system, samples(0.13, -0.125))).isEqualTo(json("[[2000,0],[3000,1],[3000,1]]"));
    }

    @Test
    void senml_resolvesBaseFields_andCountsSmallTimesFromThePresent() {
        String system = create(DELTA.replace(",'rateHz':1000", ""));
        JsonNode epoch = client.get(system + "/state").ok().path("epochSeconds");
        encode(
                system,
                "[{'bn':'urn:dev:mac:0024befffe804ff1:','bt':" + epoch
                        + ",'bv':10},{'n':'sensor','t':0.001,'v':0},{'n':'sensor','t':0.002503,'v':0.125}]");
        client.post(system + "/advance", "{'toUs':1000000}").ok();
        encode(system, "[{'n':'sensor','t':0.25,'v':10}]");
        client.post(system + "/advance", "{'byUs':1000}").ok();

        assertThat(client.get(system + "/spikes?port=in").ok().path("events"))
                .isEqualTo(json("[[2503,0],[1250000,1]]"));
        assertThat(client.get(system + "/signals").ok().path("samples"))
                .isEqualTo(json("[[1000,10.0],[2503,10.125],[1250000,10.0]]"));
    }

    @Test
    void envelope_spikesEveryIntervalWhileItsBandIsLoud() {
        String system =
                create("{'type':'envelope','port':'in','rateHz':8000,'lowHz':1500,'highHz':2500,'threshold':0.25}");
        double[] vibration = IntStream.range(0, 1600)
                .mapToDouble(i -> Math.sin(2 * Math.PI * 10 * i / 8000)
                        + (i >= 800 && i < 960 ? Math.sin(Math.PI * i / 2 + 1) : 0))
                .toArray();
        JsonNode spikes = encode(system, samples(vibration));

        assertThat(spikes.size()).isBetween(10, 11);
        assertThat(spikes.at("/0/0").asLong()).isBetween(100_000L, 102_000L);
        assertThat(spikes.at("/9/0").asLong() - spikes.at("/0/0").asLong()).isEqualTo(18_000);
    }

    @Test
    void badSamples_areRefusedWhole() {
        String system = create(DELTA);
        client.post(system + "/signals", "{'first':0,'samples':[0,0]}").ok();

        assertThat(client.post(system + "/signals", "{'first':0,'samples':[0,0]}")
                        .expect(409)
                        .path("nextSample")
                        .asInt())
                .isEqualTo(2);
        client.post(system + "/signals", "{'samples':[1,'x']}").refused(400, "samples[1]");
        client.post(system + "/signals", "{'samples':[1,1e300]}").refused(422, "samples[1]");
        client.post(system + "/signals", "{'samples':[1,1e9]}").refused(413, "");
        client.post(system + "/signals", "{'first':4000000,'samples':[1]}").refused(413, "");
        client.post(system + "/signals", "[{'n':'sensor','v':1},{'n':'other','v':1}]")
                .refused(422, "[1].n");
        client.post(system + "/signals", "[{'n':'sensor','v':1,'gain_':2}]").refused(422, "[0].gain_");
        client.post(system + "/signals", "[{'n':'sensor','vs':'loud'}]").refused(400, "[0].v");
        assertThat(client.get(system + "/signals").ok().path("samples")).hasSize(2);
    }
}
