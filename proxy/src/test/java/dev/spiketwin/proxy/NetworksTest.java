package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Client.json;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.proxy.backend.DynapseNetwork;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Served;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.SpikeBatch;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworksTest extends Served {
    private static final CricketCircuit CRICKET = CricketCircuit.published();
    private static final Spikes SONG = Song.train(5, 0.02).events(1);

    private static List<List<Long>> onTheTwinItself() {
        List<List<Long>> spikes = new ArrayList<>();
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(Calibration.nilsson())
                .chipSeed(3)
                .noiseSeed(4)
                .build(CRICKET.config());
        twin.inject(SONG);
        twin.advanceTo(400_000, (timeUs, neuron) -> spikes.add(List.of(timeUs, (long) neuron)));
        return spikes;
    }

    private JsonNode throughTheService(ObjectNode network) {
        ObjectNode definition = (ObjectNode) json("""
                {'backend': 'dynapse', 'chipSeed': 3, 'noiseSeed': 4, 'config': {'ports': {
                  'in': {'direction': 'in', 'targets': '%s'},
                  'out': {'direction': 'out', 'sources': ['U00C00N000..255', 'U00C01N000..255', 'U00C02N000..255', 'U00C03N000..255']}}}}""".formatted(CricketCircuit.INPUT));
        definition.withObject("/config").set("network", network);
        String system = client.create(definition);
        client.post(system + "/spikes", Map.of("port", "in", "events", SpikeBatch.events(SONG.mapAddresses(code -> 0))))
                .ok();
        client.post(system + "/advance", "{'toUs':400000}").ok();
        return client.get(system + "/spikes?port=out").ok().path("events");
    }

    @Test
    void cricketCircuit_asJson_firesLikeTheLibrarysTwin() {
        ObjectNode network =
                DynapseNetwork.write(CRICKET.config(), Calibration.nilsson(), Map.of("ln4", CRICKET.output()));
        assertThat(throughTheService(network)).isNotEmpty().isEqualTo(json(onTheTwinItself()));
    }

    @Test
    void cricketCircuit_asTheBoardsFilesFromWindows_firesLikeTheLibrarysTwin(@TempDir Path folder) throws IOException {
        NetworkFile.of(CRICKET.connections()).write(folder.resolve("network.txt"));
        BiasFile.of(CRICKET.config().biases()).write(folder.resolve("biases.txt"), warning -> {});
        ObjectNode network = Json.object()
                .put("calibration", Calibration.nilsson().name())
                .put(
                        "networkFile",
                        "\uFEFF"
                                + Files.readString(folder.resolve("network.txt"))
                                        .replace("\n", "\r\n"))
                .put("biasFile", Files.readString(folder.resolve("biases.txt")));
        assertThat(throughTheService(network)).isEqualTo(json(onTheTwinItself()));
    }

    @Test
    void sixtyFifthCam_isRefused_andTheRevisionStays() {
        String system = client.create(relay("dynapse"));
        String connections =
                "{'network':{'connections':[{'from':'U04C01N001..%03d','to':'cells[0]','type':'slow-excitatory'}]}}";
        client.patch(system + "/config", connections.formatted(64)).ok();

        assertThat(client.patch(system + "/config", connections.formatted(65)).refused(422, "network.connections[0]"))
                .contains("U04C01N065", "64");
        assertThat(client.get(system + "/config").header("ETag")).isEqualTo("\"2\"");
    }

    @Test
    void oneBias_changesWithAPatch_whileTheClockGoesOn() {
        String system = client.create(relay("dynapse"));
        client.post(system + "/advance", "{'toUs':100000}").ok();
        client.patch(system + "/config", "{'network':{'biases':{'U0-C0':{'IF_DC_P':[3,200]}}}}")
                .ok();
        client.post(system + "/advance", "{'toUs':200000}").ok();

        assertThat(client.get(system + "/spikes?port=out").ok().path("events"))
                .isNotEmpty()
                .allMatch(spike -> spike.get(0).asLong() >= 100_000);
    }

    @Test
    void spikey_saysWhatDoesNotFit_andWhatItRounded() {
        String system = client.create(relay("spikey"));
        String tooMany = "{'network':{'populations':{'cells':{'size':193}}%s}}";
        assertThat(client.patch(system + "/config", tooMany.formatted("")).refused(422, "network"))
                .contains("193 neurons");
        client.patch(system + "/config", tooMany.formatted(",'blocks':2")).ok();

        client.patch(system + "/config", """
                {'network': {'populations': {'cells': {'parameters': {'threshold_mv': -57}}}, 'projections': [
                  {'from': 'input', 'to': 'cells', 'type': 'excitatory', 'weightNs': 3, 'rule': {'fanIn': 2}},
                  {'from': 'cells', 'to': 'cells', 'type': 'inhibitory', 'weightNs': 1, 'rule': 'one-to-one',
                   'depression': {'utilisation': 0.3, 'tauUs': 100000}}]}}""").ok();
        assertThat(client.get(system).ok().path("notes").toString()).contains("cells", "0.3");
    }

    /** Every value of a valid request, in turn, is replaced by one of another kind or size. */
    @ParameterizedTest
    @ValueSource(strings = {"dynapse", "spikey"})
    void damagedDefinition_isRefusedOrRuns_butNeverAFault(String backend) {
        JsonNode oddities = json(
                "[null,-1,0,1e18,1e-300,2147483648,0.5,'','U9C9N999','cells[5..1]',true,[],[[]],[null],{},{'x':1}]");
        ObjectNode valid = relay(
                backend,
                Definitions.ECHO,
                "{'name':'s','port':'out','code':'synchrony','windowUs':2000,'pattern':[[0]],'toleranceUs':5,'refreshUs':9}");
        valid.withObject("/config")
                .set(
                        "encoders",
                        json(
                                "{'d':{'type':'delta','port':'in','threshold':1},'e':{'type':'envelope','port':'in','rateHz':800,'lowHz':9,'highHz':99,'threshold':1}}"));
        List<String> places = new ArrayList<>();
        collectPlaces(valid, "", places);
        places.removeIf(place -> place.contains("/U0-C0/") && !place.contains("IF_DC_P"));
        Random random = new Random(1);
        int refusals = 0;
        for (String place : places) {
            Client.Answer answer =
                    client.post("/systems", replaced(valid, place, oddities.get(random.nextInt(oddities.size()))));
            assertThat(answer.status()).as(place + ": " + answer.json()).isIn(201, 400, 413, 422);
            if (answer.status() == 201) {
                client.post(answer.header("Location").replace("/api/v1", "") + "/advance", "{'byUs':4000}")
                        .ok();
            } else {
                refusals++;
            }
        }
        assertThat(refusals).isGreaterThan(places.size() / 2);
    }

    private static void collectPlaces(JsonNode node, String place, List<String> places) {
        Stream<String> keys = node.isArray()
                ? IntStream.range(0, node.size()).mapToObj(Integer::toString)
                : node.properties().stream().map(Map.Entry::getKey);
        keys.forEach(key -> {
            places.add(place + "/" + key);
            collectPlaces(node.at("/" + key), place + "/" + key, places);
        });
    }

    private static JsonNode replaced(ObjectNode document, String place, JsonNode value) {
        ObjectNode copy = document.deepCopy();
        JsonNode parent = copy.at(place.substring(0, place.lastIndexOf('/')));
        String key = place.substring(place.lastIndexOf('/') + 1);
        if (parent instanceof ArrayNode list) {
            list.set(Integer.parseInt(key), value);
        } else if (value.isNull()) {
            ((ObjectNode) parent).remove(key);
        } else {
            ((ObjectNode) parent).set(key, value);
        }
        return copy;
    }
}
