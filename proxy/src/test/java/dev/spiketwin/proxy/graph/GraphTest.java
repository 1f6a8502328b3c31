package dev.spiketwin.proxy.graph;

import static dev.spiketwin.proxy.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.access.Tokens;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.TestServer;
import graphql.introspection.IntrospectionQueryBuilder;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.language.AstPrinter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
    private static final String PUMP = "/systems/pump";
    private static final String FAULT = """
            {'name':'fault','port':'in','code':'count','windowUs':1000,'threshold':1,'refreshUs':500000,'missed':3,
             'meaning':'urn:example:bearing-fault'}""";
    private static final String WALK = """
            { system(id: "pump") { events(type: "nsp.detection", last: 1) {
                id snapshot { spikes(port: "in") { events { timeUs address } } } } } }""";

    private final TestServer server = new TestServer();
    private Client client;

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynapse", "spikey"})
    void oneQueryWalksToTheSpikesAndANewReadoutDoesNotBreakIt(String backend) {
        start(backend, 2);
        JsonNode expected = json("""
                {'system': {'events': [{'id': '3', 'snapshot': {'spikes': [{'events':
                  [{'timeUs': 0, 'address': 0}, {'timeUs': 1000, 'address': 0}]}]}}]}}""");
        assertThat(data(WALK)).isEqualTo(expected);

        client.patch(PUMP + "/config", "{'readouts':[" + FAULT + "," + Definitions.ECHO + "]}")
                .ok();

        assertThat(data(WALK)).isEqualTo(expected);
        assertThat(ofPump("readouts { name }")).isEqualTo(json("{'readouts':[{'name':'fault'},{'name':'echo'}]}"));
    }

    @Test
    void meaningAndUnitAreTheSameInDescriptionEventAndQuery() {
        start("spikey", 1);
        JsonNode described = client.get(PUMP + "/description").ok().at("/events/detection.fault");
        JsonNode logged = client.data(PUMP, "nsp.detection").get(0);
        JsonNode queried = ofPump("readouts { meaning unit } event(id: 2) { meaning unit readout { meaning unit } }");

        assertThat(queried.findValuesAsText("meaning"))
                .hasSize(3)
                .containsOnly(
                        described.path("@type").asText(), logged.path("meaning").asText())
                .containsOnly("urn:example:bearing-fault");
        assertThat(queried.findValuesAsText("unit"))
                .hasSize(3)
                .containsOnly(
                        described.findPath("unit").asText(), logged.path("unit").asText())
                .containsOnly("count");
    }

    @Test
    void everyFieldSaysWhatTheHttpRoutesSay() {
        client = server.start();
        ObjectNode pump = Definitions.relay("dynapse", FAULT).put("id", "pump").put("chipSeed", 5_000_000_000L);
        pump.withObject("/config/encoders")
                .set("level", json("{'type':'delta','port':'in','threshold':0.5,'rateHz':1000,'unit':'V'}"));
        client.create(pump);
        client.post(PUMP + "/signals?advance=true", "{'samples':[0,0,1.25,null,1.25]}")
                .ok();

        JsonNode system = ofPump("""
                id backend chip chipSeed noiseSeed clock revision stepUs limits notes config
                bias: config(at: "/network/biases/U0-C0/IF_DC_P") nothing: config(at: "/none")
                state { status trouble modelTimeUs epochSeconds lagUs lastEventId modelledEnergyJoules
                        counters { spikesInjected spikesSimulated } }
                ports(name: "in") { name direction size spikes(fromUs: 1000) { port fromUs toUs count pairs } }
                signals { name unit rateHz samples { signal count pairs samples { timeUs value } } }
                readouts { code value valueUs softState { sinceUs refreshedUs expiresUs value } }
                event(id: "2") { id source type subject time modelTimeUs revision value label cause eventTimeUs data }
                snapshots { number time readout revision eventTimeUs complete fromUs toUs samples { pairs } }""");

        assertAgrees(system, PUMP, "", "id backend chip chipSeed noiseSeed clock revision stepUs limits notes");
        assertAgrees(
                system.path("state"),
                PUMP + "/state",
                "",
                "status modelTimeUs epochSeconds lastEventId modelledEnergyJoules");
        assertAgrees(system.at("/readouts/0"), PUMP + "/state", "/readouts/fault", "code value valueUs softState");
        assertAgrees(system.path("event"), PUMP + "/events", "/events/1", "id source type subject time data");
        assertAgrees(system.at("/snapshots/0"), PUMP + "/snapshots/1", "", "number time readout complete fromUs toUs");
        assertThat(system.path("config")).isEqualTo(client.get(PUMP + "/config").ok());
        assertThat(system.path("bias")).hasSize(2).isEqualTo(pump.at("/config/network/biases/U0-C0/IF_DC_P"));
        assertThat(system.path("nothing").isNull()).isTrue();
        assertThat(system.at("/ports/0/spikes/pairs")).isEqualTo(json("[[2000,0],[2000,0]]"));
        assertThat(system.at("/signals/0/samples/pairs"))
                .isEqualTo(client.get(PUMP + "/signals").ok().path("samples"));
        assertThat(system.at("/signals/0/samples/samples/3")).isEqualTo(json("{'timeUs':3000,'value':null}"));
        assertThat(system.at("/snapshots/0/samples/0/pairs/2")).isEqualTo(json("[2000,1.25]"));
    }

    @Test
    void eventsArePagedAndFilteredFromEitherEnd() {
        start("spikey", 450);
        client.patch(PUMP, "{'noiseSeed':2}").ok();

        assertThat(ids("")).hasSize(100).startsWith("1", "2");
        assertThat(ids("(after: 449)")).containsExactly("450", "451", "452");
        assertThat(ids("(last: 2, subject: \"fault\")")).containsExactly("450", "451");
        assertThat(ids("(last: 5, type: \"nsp.configured\")")).containsExactly("1", "452");
        assertThat(ids("(after: 1, first: 1, type: \"nsp.configured\")")).containsExactly("452");
        JsonNode answer = client.post(
                        "/graphql",
                        Map.of(
                                "query",
                                        "query A { version } query B($id: ID!, $n: Long) { system(id: $id) { events(after: $n) { id } } }",
                                "operationName", "B",
                                "variables", Map.of("id", "pump", "n", 451)))
                .ok();
        assertThat(answer).isEqualTo(json("{'data':{'system':{'events':[{'id':'452'}]}}}"));
    }

    @Test
    void aRefusedFieldNamesItsCauseAndTheRestIsAnswered() {
        server.retention = new Retention(3, 1, null);
        start("spikey", 5);
        Client.await("retention", () -> client.get(PUMP + "/snapshots/4").status() == 410);

        JsonNode answer = query("""
                { none: system(id: "100%s") { id }
                  system(id: "pump") { id a: events(after: 0) { id } b: events(first: 1001) { id } c: events(type: "%d") { id }
                                       d: event(id: 5) { id snapshot { number } } e: config(at: "network") } }""").ok();

        assertThat(answer.path("data"))
                .isEqualTo(
                        json(
                                "{'none':null,'system':{'id':'pump','a':null,'b':null,'c':null,'d':{'id':'5','snapshot':null},'e':null}}"));
        assertThat(answer.findValuesAsText("status")).containsExactly("410", "422", "422", "410", "400");
        assertThat(answer.at("/errors/0/extensions/firstId").asInt()).isEqualTo(4);
    }

    @Test
    void wrongQueriesGetGraphQlErrorsAndNothingCanBeChanged() {
        server.tokens = Tokens.NONE.with(Scope.READ, "reader");
        client = server.start();
        query("{ version }").expect(401);
        client = client.withToken("reader");

        assertThat(data("{ systems { id } }")).isEqualTo(json("{'systems':[]}"));
        for (String wrong : List.of(
                "",
                "{ systems {",
                "{ colour }",
                "mutation { reset }",
                "subscription { version }",
                "{ systems { event(id: 1.5) { id } } }",
                "{ ...a } fragment a on Query { ...a }",
                "query A { version } query B { version }",
                "query($id: ID!) { system(id: $id) { id } }",
                "{ systems ".repeat(2000))) {
            JsonNode answer = query(wrong).ok();
            assertThat(answer.at("/errors/0/message").asText()).as(wrong).isNotEmpty();
            assertThat(answer.hasNonNull("data")).as(wrong).isFalse();
        }
        client.post("/graphql", "{}").refused(400, "query");
        client.post("/graphql", "{'query':'{version}','variables':[]}").refused(400, "variables");
    }

    @Test
    void lengthDepthAndFieldsAreCappedThroughAliasesAndFragments() {
        start("spikey", 1);
        String hop = "event(id: 1) { system { ";
        assertThat(ofPump(hop.repeat(9) + "id" + " } }".repeat(9))
                        .findPath("id")
                        .asText())
                .isEqualTo("pump");

        assertThat(refusal("{ systems { " + hop.repeat(10) + "id" + " } }".repeat(11)))
                .contains("too deep");
        assertThat(refusal("{ systems { ...f0 } }" + fragments(10, hop + "...NEXT } }")))
                .contains("too deep");
        assertThat(refusal("{ " + aliases(Graph.MAX_FIELDS + 1, "version") + " }"))
                .contains("too many fields");
        assertThat(refusal("{ systems { ...f0 } }" + fragments(8, aliases(4, hop + "...NEXT } }"))))
                .contains("too many fields");
        assertThat(refusal("{ systems { ...f0 } }" + fragments(70, "...NEXT ...NEXT")))
                .contains("too many fields");
        assertThat(refusal("{ version }" + " ".repeat(Graph.MAX_CHARS))).contains("characters");
    }

    @Test
    void aShortQueryThatMultipliesItsWorkIsStopped() {
        start("spikey", 300);
        String events = "events(first: 300) { id }";
        assertThat(ofPump(aliases(3, events)).findValues("id")).hasSize(900);

        assertThat(refusal("{ systems { events(first: 300) { system { events(first: 300) { id } } } } }"))
                .contains("costs");
        assertThat(refusal("{ systems { " + aliases(20, "snapshots(last: 300) { number }") + " } }"))
                .contains("costs");
        assertThat(refusal("{ systems { snapshots(last: 9) { spikes { events { " + "a".repeat(30_000)
                        + ": timeUs } } } } }"))
                .contains("costs");
    }

    @Test
    void aDamagedQueryGetsDataOrAnErrorAndNeverAFaultOfTheServer() {
        start("spikey", 2);
        List<String> pieces = List.of(
                "",
                "{",
                "}",
                "null",
                "-1",
                "1e999",
                "99999999999999999999",
                "\"\"",
                "[]",
                "$x",
                "...",
                "@skip",
                "__typename");
        List<String> words = List.of("""
                { system ( id : "pump" ) { config ( at : "/ports" ) events ( after : 0 last : 2 ) { snapshot { number } }
                ports { spikes ( fromUs : 0 toUs : 9 ) { count } } snapshot ( number : 1 ) { toUs } event ( id : 1 ) { id } } }""".split("\\s+", -1));
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<String> damaged = new ArrayList<>(words);
            damaged.set(random.nextInt(words.size()), pieces.get(random.nextInt(pieces.size())));

            JsonNode answer = query(String.join(" ", damaged)).ok();

            assertThat(answer.hasNonNull("data") || answer.has("errors"))
                    .as("%s", damaged)
                    .isTrue();
            assertThat(answer.findValuesAsText("status")).as("%s", damaged).doesNotContain("500");
        }
    }

    @Test
    void aClientRebuildsTheSchemaByIntrospection() {
        client = server.start();
        JsonNode found = data(IntrospectionQueryBuilder.build(IntrospectionQueryBuilder.Options.defaultOptions()
                .typeRefFragmentDepth(9)
                .specifiedByUrl(true)
                .schemaDescription(true)));

        String schema = AstPrinter.printAst(new IntrospectionResultToSchema()
                .createSchemaDefinition(
                        new JsonMapper().convertValue(found, new TypeReference<Map<String, Object>>() {})));

        assertThat(schema)
                .contains("last: Int! = 10", "type Snapshot", "scalar Long")
                .doesNotContain("Mutation");
    }

    private void start(String backend, int detections) {
        client = server.start();
        client.create(Definitions.relay(backend, FAULT).put("id", "pump"));
        client.post(PUMP + "/spikes", Definitions.ticks(0, detections)).ok();
        client.post(PUMP + "/advance", Map.of("byUs", 1000 * detections)).ok();
    }

    private void assertAgrees(JsonNode queried, String path, String pointer, String fields) {
        JsonNode served = client.get(path).ok().at(pointer);
        for (String field : fields.split(" ", -1)) {
            assertThat(queried.required(field)).as(field).isEqualTo(served.required(field));
        }
    }

    private Client.Answer query(String text) {
        return client.post("/graphql", Map.of("query", text));
    }

    private JsonNode data(String text) {
        JsonNode answer = query(text).ok();
        assertThat(answer.path("errors")).isEmpty();
        return answer.path("data");
    }

    private JsonNode ofPump(String fields) {
        return data("{ system(id: \"pump\") { " + fields + " } }").path("system");
    }

    private List<String> ids(String arguments) {
        return ofPump("events" + arguments + " { id }").findValuesAsText("id");
    }

    private String refusal(String text) {
        return query(text).refused(413, "query");
    }

    private static String aliases(int count, String field) {
        return IntStream.range(0, count).mapToObj(i -> "a" + i + ": " + field).collect(Collectors.joining(" "));
    }

    /** A chain from f0, in which NEXT stands for the following one. */
    private static String fragments(int count, String body) {
        return IntStream.rangeClosed(0, count)
                .mapToObj(i -> " fragment f" + i + " on System { "
                        + (i == count ? "id" : body.replace("NEXT", "f" + (i + 1))) + " }")
                .collect(Collectors.joining());
    }
}
