package dev.spiketwin.proxy;

import static dev.spiketwin.proxy.testing.Definitions.ECHO;
import static dev.spiketwin.proxy.testing.Definitions.relay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Served;
import dev.spiketwin.proxy.testing.StreamClient;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.proxy.wire.Json;
import io.cloudevents.CloudEvent;
import io.cloudevents.jackson.JsonFormat;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The service as other people's tools see it. {@link Client} holds every answer of every test against the contract. */
class StandardsTest extends Served {
    private static String href(JsonNode affordance, String scheme) {
        return affordance.findValuesAsText("href").stream()
                .filter(href -> href.startsWith(scheme))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void openApi_isValid_andListsTheWholeSurface() {
        Client.Answer contract = client.get("/openapi.json");
        SwaggerParseResult parsed =
                new OpenAPIV3Parser().readContents(contract.response().body(), null, new ParseOptions());

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.isOpenapi31()).isTrue();
        assertThat(contract.json().findValuesAsText("operationId")).doesNotHaveDuplicates();
        assertThat(contract.json().findValuesAsText("$ref"))
                .allMatch(
                        reference -> contract.json().at(reference.substring(1)).isObject());
        assertThat(parsed.getOpenAPI().getPaths().keySet())
                .containsAll(Stream.of(
                                "",
                                "/description",
                                "/config",
                                "/state",
                                "/spikes",
                                "/signals",
                                "/advance",
                                "/reset",
                                "/clone",
                                "/measurements",
                                "/events",
                                "/snapshots/{number}",
                                "/stream")
                        .map(path -> "/api/v1/systems/{id}" + path)
                        .toList());
    }

    @Test
    void contract_catchesAWrongAnswer() {
        try (TestServer lying = new TestServer()) {
            Client misled = lying.start(parts -> parts.api.add(
                    Route.get("/lie", "Not a receipt").returns(200, "Receipt"), request -> Reply.ok(Json.object())));
            assertThatThrownBy(() -> misled.get("/lie"))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContaining("modelTimeUs");
        }
    }

    @Test
    void strayRequests_getProblems() {
        String system = client.create(relay("dynapse"));
        assertThat(client.get("/nothing").refused(404, "")).contains("openapi.json");
        Client.Answer wrongMethod = client.delete(system + "/config");
        wrongMethod.refused(405, "");
        assertThat(wrongMethod.header("Allow")).isEqualTo("GET, PUT, PATCH");
        client.get(system + "/stream").refused(426, "");
        client.get(system + "/events?afetr=1").refused(400, "afetr");
        client.get(system + "/events?after=x").refused(400, "after");
        assertThat(client.send("POST", "/systems", "{\n\"id\": }".getBytes(StandardCharsets.UTF_8))
                        .refused(400, ""))
                .contains("line 2");
        client.post("/systems", "[]").refused(400, "");
        client.send("PUT", system + "/config", new byte[0]).refused(400, "");
    }

    @Test
    void body_inAnyUnicodeEncoding_isTheSame() {
        String system = client.create(relay("dynapse"));
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            client.send("POST", system + "/advance", "\uFEFF{\"byUs\": 1e3}\r\n".getBytes(Charset.forName(encoding)))
                    .ok();
        }
        assertThat(client.get(system + "/state").ok().path("modelTimeUs").asInt())
                .isEqualTo(3000);
    }

    @Test
    void clientThatKnowsOnlyTheServer_findsASystemFeedsItAndGetsACloudEvent() {
        client.create(relay("spikey", ECHO.replace("}", ",'meaning':'urn:example:knock'}"))
                .put("id", "door"));

        JsonNode thing = client.get("~/.well-known/wot")
                .ok()
                .path("links")
                .valueStream()
                .filter(link -> link.path("rel").asText().equals("item"))
                .map(link -> client.get(link.path("href").asText()).ok())
                .filter(description -> description.findValuesAsText("@type").contains("urn:example:knock"))
                .findFirst()
                .orElseThrow();
        JsonNode knock = thing.path("events")
                .valueStream()
                .filter(event -> event.has("@type"))
                .findFirst()
                .orElseThrow();
        try (StreamClient stream = client.open(URI.create(href(knock, "ws")))) {
            stream.subscribe("'types':[" + knock.path("nsp:type") + "],'subjects':[" + knock.path("nsp:subject") + "]");
            client.post(
                            href(thing.at("/actions/inject"), "http"),
                            Map.of(
                                    "port",
                                    thing.path("nsp:ports").fieldNames().next(),
                                    "events",
                                    List.of(List.of(0, 0))))
                    .ok();
            client.post(href(thing.at("/actions/advance"), "http"), "{'byUs':1000}")
                    .ok();

            CloudEvent event = new JsonFormat().deserialize(Json.bytes(stream.next()));
            assertThat(event.getSource()).hasToString("/systems/door");
            assertThat(List.of(event.getId(), event.getType(), event.getSubject()))
                    .containsExactly("2", "nsp.detection", "echo");
            assertThat(event.getTime()).isNotNull();
            assertThat(event.getExtensionNames()).isEmpty();
        }
        thing.path("properties")
                .forEach(property -> client.get(href(property, "http")).ok());
    }

    @Test
    void metrics_followPrometheusTextFormat() {
        client.post(client.create(relay("dynapse").put("id", "metered")) + "/advance", "{'byUs':250000}")
                .ok();
        String text = client.get("~/metrics").response().body();

        assertThat(text.lines())
                .contains(
                        "spiketwin_model_time_seconds{system=\"metered\"} 0.25",
                        "# TYPE spiketwin_events_total counter")
                .allMatch(line -> line.matches(
                        "# HELP \\w+ .+|# TYPE \\w+ (counter|gauge)|\\w+(\\{\\w+=\"[\\w-]+\"})? -?[0-9.E-]+"));
    }
}
