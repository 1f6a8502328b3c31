package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Client.json;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.Served;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The read-outs here watch the input port, so that every spike is known exactly. */
class ReadoutTest extends Served {
    private static final String FAULT =
            "{'name':'fault','port':'in','code':'count','windowUs':100000,'threshold':2,'cooldownUs':300000,'refreshUs':500000,'missed':3,'meaning':'urn:example:bearing-fault'}";

    private void burstInWindows(String system, int... windows) {
        for (int window : windows) {
            client.post(system + "/spikes", Definitions.ticks(100L * window, 2)).ok();
        }
    }

    private JsonNode faultAt(String system, long timeUs) {
        client.post(system + "/advance", Map.of("toUs", timeUs)).ok();
        return client.get(system + "/state").ok().at("/readouts/fault");
    }

    private List<Long> times(String system, String type) {
        return client.data(system, type).stream()
                .map(data -> data.path("modelTimeUs").asLong())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            count     | 3                | 'threshold':3                                | 'threshold':4
            rate      | [100.0,0.0,200.0] | 'threshold':200                             | 'threshold':201
            binary    | [0,2]            | 'pattern':[2,0]                              | 'pattern':[2]
            timing    | [3000,null,1000] | 'pattern':[3500,null,500],'toleranceUs':500  | 'pattern':[3501,null,500],'toleranceUs':500
            timing    | [3000,null,1000] | 'pattern':[3000,null,1000],'toleranceUs':0   | 'pattern':[3000,0,1000],'toleranceUs':0
            rank      | [2,0]            | 'pattern':[2,0]                              | 'pattern':[0,2]
            synchrony | [[2],[0]]        | 'pattern':[[2],[0]],'toleranceUs':1000       | 'pattern':[[0,2]],'toleranceUs':1000
            synchrony | [[0,2]]          | 'pattern':[[2,0]],'toleranceUs':2000         | 'pattern':[[2],[0]],'toleranceUs':2000
            """)
    void code_givesItsValue_andAnnouncesOnlyAMatch(String code, String value, String met, String unmet) {
        String readout = "{'name':'%s','port':'in','windowUs':10000,'code':'" + code + "',%s}";
        String system =
                client.create(relay("spikey", readout.formatted("met", met), readout.formatted("unmet", unmet)));
        client.post(system + "/spikes", "{'port':'in','events':[[1000,2],[3000,0],[4000,2],[10000,1]]}")
                .ok();
        client.post(system + "/advance", "{'toUs':10000}").ok();

        assertThat(client.get(system + "/state").ok().at("/readouts/unmet/value"))
                .isEqualTo(json(value));
        assertThat(client.events(system))
                .extracting(event -> event.path("subject").asText())
                .containsExactly("config", "met");
        assertThat(client.data(system, Event.DETECTION).get(0).path("value")).isEqualTo(json(value));
    }

    @Test
    void rank_breaksTiesByAddress() {
        String system = client.create(
                relay("spikey", "{'name':'order','port':'in','windowUs':10000,'code':'rank','pattern':[1,0,2]}"));
        client.post(system + "/spikes", "{'port':'in','events':[[500,1],[1000,2],[1000,0]]}")
                .ok();
        client.post(system + "/advance", "{'toUs':10000}").ok();
        assertThat(times(system, Event.DETECTION)).containsExactly(10_000L);
    }

    @Test
    void softState_outlivesItsRefreshByThreeMisses_andExpiresOnce() {
        String system = client.create(relay("dynapse", FAULT));
        burstInWindows(system, 0);

        assertThat(faultAt(system, 100_000 + 1_400_000).path("softState"))
                .isEqualTo(json("{'sinceUs':100000,'refreshedUs':100000,'expiresUs':1600000,'value':2}"));
        assertThat(faultAt(system, 100_000 + 1_500_000).path("softState").isNull())
                .isTrue();
        faultAt(system, 5_000_000);
        assertThat(times(system, Event.EXPIRED)).containsExactly(1_600_000L);
    }

    @Test
    void cooldown_silencesDetections_butNotRefreshes() {
        String system = client.create(relay("dynapse", FAULT));
        burstInWindows(system, 0, 1, 2, 3, 4, 19);
        faultAt(system, 4_000_000);

        assertThat(times(system, Event.DETECTION)).containsExactly(100_000L, 400_000L, 2_000_000L);
        assertThat(times(system, Event.EXPIRED))
                .as("the last refresh came just in time")
                .containsExactly(3_500_000L);
    }

    @Test
    void softState_thatAResetOrARevisionDrops_isAnnounced() {
        String system = client.create(relay("dynapse", FAULT));
        burstInWindows(system, 0);
        faultAt(system, 100_000);
        client.post(system + "/reset", "{}").ok();
        burstInWindows(system, 0);
        faultAt(system, 100_000);
        client.patch(system + "/config", "{'historyUs':5000000}").ok();
        assertThat(client.data(system, Event.EXPIRED)).hasSize(1);
        client.patch(system + "/config", "{'readouts':[]}").ok();

        assertThat(client.data(system, Event.EXPIRED))
                .extracting(data -> data.path("cause").asText())
                .containsExactly("reset", "configured");
    }

    @Test
    void meaningAndUnit_areTheSameEverywhere() {
        String system = client.create(relay("dynapse", FAULT));
        burstInWindows(system, 0);
        JsonNode described = client.get(system + "/description").ok().at("/events/detection.fault");

        assertThat(described.path("@type").asText()).isEqualTo("urn:example:bearing-fault");
        assertThat(described.at("/data/properties/data/properties/value/unit").asText())
                .isEqualTo("count");
        for (JsonNode place : List.of(
                faultAt(system, 100_000),
                client.data(system, Event.DETECTION).get(0),
                client.get(system).ok().at("/readouts/fault"))) {
            assertThat(place.path("meaning").asText()).isEqualTo("urn:example:bearing-fault");
            assertThat(place.path("unit").asText()).isEqualTo("count");
        }
    }

    @Test
    void readoutThatCannotWork_isRefusedByField() {
        client.post("/systems", relay("dynapse", FAULT.replace("'in'", "'nowhere'")))
                .refused(422, "config.readouts[0].port");
        client.post("/systems", relay("dynapse", FAULT.replace("urn:example:", "a ")))
                .refused(422, "config.readouts[0].meaning");
        client.post("/systems", relay("dynapse", FAULT.replace("100000", "100050")))
                .refused(422, "config.readouts[0].windowUs");
        client.post("/systems", relay("dynapse", FAULT, FAULT)).refused(422, "config.readouts[1].name");
        assertThat(client.post("/systems", relay("dynapse", FAULT.replace("cooldownUs", "cooldown")))
                        .refused(400, "config.readouts[0].cooldown"))
                .contains("cooldownUs");
    }

    @Test
    void snapshot_holdsTheInputAndOutputOfTheLastSecond() {
        String system = client.create(
                relay("dynapse", "{'name':'fired','port':'out','code':'binary','windowUs':100000,'pattern':[2]}"));
        client.post(system + "/spikes", Definitions.pulse(490_000, 0)).ok();
        client.post(system + "/spikes", Definitions.pulse(1_400_000, 2)).ok();
        client.post(system + "/spikes", Definitions.pulse(1_500_000, 1)).ok();
        client.post(system + "/advance", "{'toUs':2000000}").ok();

        JsonNode snapshot = client.get(system + "/snapshots/"
                        + client.data(system, Event.DETECTION).get(0).path("snapshot"))
                .ok();
        assertThat(snapshot.at("/spikes/in")).hasSize(6 + 11);
        assertThat(snapshot.at("/spikes/out"))
                .isNotEmpty()
                .isEqualTo(client.get(system + "/spikes?port=out&fromUs=500000&toUs=1500000")
                        .ok()
                        .path("events"));
        client.get(system + "/snapshots/2").refused(404, "");
    }

    @Test
    void history_saysWhenItIsGone() {
        String system = client.create(relay("dynapse"));
        client.patch(system + "/config", "{'historyUs':2000000}").ok();
        client.post(system + "/spikes", "{'port':'in','events':[[999999,0],[1000000,1]]}")
                .ok();
        client.post(system + "/advance", "{'toUs':3000000}").ok();

        assertThat(client.get(system + "/spikes?port=in").ok())
                .isEqualTo(json("{'port':'in','fromUs':1000000,'toUs':3000000,'events':[[1000000,1]]}"));
        client.get(system + "/spikes?port=in&fromUs=0").refused(410, "fromUs");
    }

    @Test
    void measurements_areSenmlInModelTime() {
        String system = client.create(relay("dynapse", FAULT));
        burstInWindows(system, 4);
        faultAt(system, 500_000);
        JsonNode state = client.get(system + "/state").ok();
        JsonNode pack = client.get(system + "/measurements").ok();

        assertThat(pack.at("/0/bt")).isEqualTo(state.path("epochSeconds"));
        assertThat(pack.at("/0/v")).isEqualTo(state.path("modelledEnergyJoules"));
        assertThat(pack)
                .contains(
                        json("{'n':'readouts/fault','u':'count','t':0.5,'v':2.0}"),
                        json("{'n':'ports/in/rate','u':'Hz','t':0.5,'v':" + 2 / 0.5 / 3 + "}"));
        assertThat(pack)
                .allSatisfy(record -> assertThat(
                                pack.at("/0/bn").asText() + record.path("n").asText())
                        .matches("[A-Za-z0-9][A-Za-z0-9:./_-]*"));
    }
}
