package dev.spiketwin.proxy.objective;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.TestServer;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjectivesTest {
    private static final String EXAMPLE = """
            {"task":"detect-interval", "targetMs":20, "rejectMs":[0,10,30,40,50],
             "require":{"minHitRate":0.9, "maxFalseAlarmRate":0.1},
             "validation":{"trials":100, "jitter":0.05, "seed":1},
             "budget":{"candidates":200}}""";
    private static final String SMALL =
            "{'task':'detect-interval','targetMs':20,'rejectMs':40,'budget':{'candidates':40}}";
    private static final String ENDLESS =
            "{'task':'detect-interval','targetMs':20,'rejectMs':20.001,'budget':{'candidates':1000000}}";

    /** No circuit makes this gap, which its job finds at once. */
    private static final String IMPOSSIBLE = "{'task':'detect-interval','targetMs':1,'rejectMs':40}";

    @TempDir
    Path folder;

    private final TestServer server = new TestServer();
    private Client client;
    private String system;

    @BeforeEach
    void start() {
        server.store = folder.resolve("store");
        client = server.start();
        system = client.create("{'id':'pump','backend':'dynapse','chipSeed':7,'config':{}}");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String declare(String name, Object objective) {
        return jobOf(client.put(system + "/objectives/" + name, objective));
    }

    private static String jobOf(Client.Answer answer) {
        String job = "/jobs/" + answer.expect(202).path("id");
        assertThat(answer.header("Location")).isEqualTo("/api/v1" + job);
        return job;
    }

    private JsonNode ended(String job, String status) {
        Client.await("the end of " + job, () -> client.get(job).ok().has("ended"));
        JsonNode ended = client.get(job).ok();
        assertThat(ended.path("status").asText()).as(ended.toString()).isEqualTo(status);
        return ended;
    }

    private JsonNode validated(String request, String status) {
        return ended(jobOf(client.post(system + "/validations", request)), status)
                .path("report");
    }

    private void awaitSearching(String job) {
        Client.await("the search", () -> client.get(job).ok().has("progress"));
    }

    private long revision() {
        return client.get(system).ok().path("revision").asLong();
    }

    private int detectionsOfDoublePulse(long startUs, long gapUs) {
        int before = client.data(system, "nsp.detection").size();
        client.post(system + "/spikes", Definitions.pulse(startUs, 0));
        client.post(system + "/spikes", Definitions.pulse(startUs + 20_000 + gapUs, 0));
        client.post(system + "/advance", Map.of("toUs", startUs + 500_000)).ok();
        return client.data(system, "nsp.detection").size() - before;
    }

    @Test
    void example_givesADetectorThatWorksOnTheSystem_untilItsChipChanges() {
        JsonNode report = ended(declare("gap", EXAMPLE), "met").path("report");
        assertThat(report.path("checks").findValuesAsText("verdict")).hasSize(6).containsOnly("pass");
        assertThat(report.at("/seeds/chip").asInt()).isEqualTo(7);
        assertThat(report.path("revision").asLong()).isEqualTo(revision()).isEqualTo(2);
        assertThat(report.path("latencyUs").asLong()).isBetween(0L, 20_000L);
        assertThat(client.data(system, "nsp.validated"))
                .singleElement()
                .isEqualTo(Client.json(
                        "{'modelTimeUs':0,'revision':2,'job':1,'applied':true,'met':true,'verdict':'pass'}"));
        assertThat(detectionsOfDoublePulse(0, 20_000)).isEqualTo(1);
        assertThat(detectionsOfDoublePulse(500_000, 10_000)).isZero();
        assertThat(detectionsOfDoublePulse(1_000_000, 40_000)).isZero();

        JsonNode declared = client.get(system + "/objectives/gap").ok();
        assertThat(declared.path("objective")).isEqualTo(Client.json(EXAMPLE));
        assertThat(declared.at("/report/stale").asBoolean(true)).isFalse();
        JsonNode again = validated("{}", "met");
        assertThat(again.at("/seeds/validation")).isNotEqualTo(report.at("/seeds/validation"));
        assertThat(validated("{'seed':1}", "met").path("energyJoules")).isEqualTo(report.path("energyJoules"));

        JsonNode few = validated(
                "{'objective':{'task':'detect-interval','targetMs':20,'rejectMs':50,'validation':{'trials':10}}}",
                "unmet");
        assertThat(few.path("verdict").asText()).isEqualTo("inconclusive");
        assertThat(few.at("/checks/0/low").asDouble()).isCloseTo(0.722, within(5e-4));

        client.patch(system + "/config", "{'network':{'connections':[]}}").ok();
        assertThat(client.get("/jobs/1").ok().at("/report/stale").asBoolean()).isTrue();
        assertThat(client.get(system + "/objectives")
                        .ok()
                        .at("/objectives/0/report/stale")
                        .asBoolean())
                .isTrue();
        JsonNode broken = validated("{'objective':'gap'}", "unmet");
        assertThat(broken.path("verdict").asText()).isEqualTo("fail");
        assertThat(broken.path("revision").asInt()).isEqualTo(3);
    }

    @Test
    void unreachable_endsUnmetWithItsFigures_andTouchesNothing() {
        JsonNode report =
                ended(declare("gap", ENDLESS.replace("1000000", "4")), "unmet").path("report");
        assertThat(report.at("/checks/1/trials").asInt()).isEqualTo(100);
        assertThat(report.path("applied").asBoolean(true)).isFalse();
        assertThat(revision()).isEqualTo(1);
        assertThat(client.data(system, "nsp.validated").get(0).path("met").asBoolean(true))
                .isFalse();
    }

    @Test
    void refusedObjective_leavesNoTrace() {
        String path = system + "/objectives/gap";
        assertThat(client.put(path, EXAMPLE.replace("30", "20")).refused(422, "rejectMs[2]"))
                .contains("both a target and rejected");
        assertThat(client.put(path, EXAMPLE.replace("trials", "trails")).refused(400, "validation.trails"))
                .contains("did you mean 'trials'?");
        client.put(path, SMALL.replace("{'task'", "{'chip':{'seed':3},'task'")).refused(422, "chip");
        assertThat(client.put(path, "{'task':'spot-keyword','keyword':'up','recordings':'" + folder + "'}")
                        .refused(422, "recordings"))
                .contains("the service reads none");
        client.put(path, "{'task':'detect-events','targets':'V','recordings':{'synthetic':1}}")
                .refused(422, "task");
        client.put(client.create(Definitions.relay("spikey")) + "/objectives/gap", EXAMPLE)
                .refused(422, "task");
        client.send("PUT", path, "{\"task\":".getBytes(UTF_8)).refused(400, "");
        assertThat(client.send("PUT", path, "task: detect-interval\ntargtMs: 20\n".getBytes(UTF_8))
                        .refused(400, "targtMs"))
                .contains("line 2");
        client.post(system + "/validations", "{'objective':'gap'}").refused(422, "objective");
        assertThat(client.post(system + "/validations", "{'objective':" + SMALL + "}")
                        .refused(422, ""))
                .contains("input port");
        client.get(path).expect(404);
        client.get("/jobs/1").expect(404);
    }

    @Test
    void cancelling_stopsTheJob_andTheQueueIsBounded() {
        String running = declare("endless", ENDLESS);
        List<String> waiting = new ArrayList<>();
        while (waiting.size() + 1 < Jobs.MOST_UNFINISHED) {
            waiting.add(declare("waiting-" + waiting.size(), IMPOSSIBLE));
        }
        client.put(system + "/objectives/endless", IMPOSSIBLE).refused(429, "");
        assertThat(client.delete(waiting.get(0)).ok().path("status").asText()).isEqualTo("cancelled");
        assertThat(client.put(system + "/objectives/another", IMPOSSIBLE).refused(429, ""))
                .contains("objectives already");
        assertThat(client.delete(system + "/objectives/waiting-1").status()).isEqualTo(204);
        String replacement = declare("waiting-2", IMPOSSIBLE);
        awaitSearching(running);

        assertThat(client.delete(running).ok().path("status").asText()).isEqualTo("cancelled");
        ended(replacement, "unmet");
        waiting.subList(0, 3).forEach(job -> ended(job, "cancelled"));
        assertThat(client.delete(replacement).ok().path("status").asText()).isEqualTo("unmet");
        assertThat(revision()).isEqualTo(1);
    }

    @Test
    void changeDuringTheSearch_isKept() {
        String job = declare("gap", SMALL.replace("'budget'", "'validation':{'trials':3000},'budget'"));
        awaitSearching(job);
        client.patch(system, "{'chipSeed':8}").ok();
        assertThat(ended(job, "failed").at("/problem/detail").asText()).contains("changed during the search");
        assertThat(revision()).isEqualTo(2);
    }

    @Test
    void restart_keepsReports_failsUnfinishedJobs_andRepeatsNoNumber() {
        JsonNode done = ended(declare("done", IMPOSSIBLE), "unmet");
        String unfinished = declare("endless", ENDLESS);
        server.close();
        client = server.start();
        assertThat(client.get("/jobs/1").ok()).isEqualTo(done);
        assertThat(client.get(system + "/objectives/done").ok().path("report")).isEqualTo(done.path("report"));
        assertThat(ended(unfinished, "failed").at("/problem/detail").asText()).contains("the server stopped");

        String orphan = declare("endless", ENDLESS);
        client.delete(system);
        client.get(orphan).expect(404);
        system = client.create("{'id':'pump','backend':'dynapse','config':{}}");
        ended(declare("done", IMPOSSIBLE), "unmet");
        client.delete(system);
        server.close();
        client = server.start();
        system = client.create("{'id':'pump','backend':'dynapse','config':{}}");
        assertThat(client.get(system + "/objectives").ok().path("objectives")).isEmpty();
        assertThat(declare("done", IMPOSSIBLE)).isEqualTo("/jobs/5");
    }

    @Test
    void yamlFile_givesAPatternDetector() {
        byte[] file = "task: discriminate-patterns\ntargetMs: [0, 4]\nrejectMs: [4, 0]\n".getBytes(UTF_8);
        ended(jobOf(client.send("PUT", system + "/objectives/pair", file)), "met");
        client.post(system + "/spikes", "{'port':'in','events':[[0,1],[4000,0],[500000,0],[504000,1]]}");
        client.post(system + "/advance", "{'toUs':1000000}").ok();
        assertThat(client.data(system, "nsp.detection"))
                .isNotEmpty()
                .allSatisfy(
                        data -> assertThat(data.path("modelTimeUs").asLong()).isBetween(504_000L, 600_000L));
    }

    @Test
    void spokenWords_giveAModelToDownload() throws IOException {
        List<Object> words = new ArrayList<>();
        for (int take = 0; take < 20; take++) {
            String word = take % 2 == 0 ? "up" : "down";
            words.add(Map.of("label", word, "rateHz", 8000, "samples", SyntheticWords.say(word, take, 8000)));
        }
        ObjectNode objective = (ObjectNode)
                Client.json(
                        "{'task':'spot-keyword','keyword':'up','require':{'minHitRate':0.4,'maxFalseAlarmRate':0.6},'budget':{'candidates':1}}");
        ended(declare("word", objective.set("recordings", Client.json(words))), "met");
        Path file = Files.writeString(
                folder.resolve("word.model"),
                client.get(system + "/objectives/word/model").ok().toString());
        Utterance spoken = Utterance.of(Signal.of("new", "", 8000, SyntheticWords.say("up", 99, 8000)));
        assertThat(KeywordModelFile.read(file).classify(spoken).label()).isEqualTo("up");
        assertThat(revision()).isEqualTo(1);
    }

    @Test
    void labelledSamples_giveADetectorItsNewModel() throws IOException {
        Path old = Path.of("../core/src/test/resources/dev/spiketwin/format/model/v1-chip.model");
        client.send("PUT", "/models/old", Files.readAllBytes(old)).expect(201);
        system = client.create("{'backend':'detector','chipSeed':4,'config':{'network':{'model':'old','rateHz':360}}}");
        LabelledSignal ecg = SyntheticEcg.seeded(3)
                .withDurationSeconds(60)
                .withVentricularBeats(0.3)
                .generate();
        double[] samples = ecg.signal().samples(0, 60 * 360);
        List<?> events = ecg.annotations().stream()
                .map(beat -> List.of(beat.timeSeconds(), beat.label()))
                .toList();
        ObjectNode objective = (ObjectNode)
                Client.json(
                        "{'task':'detect-events','targets':'V','require':{'minSensitivity':0.3,'minPrecision':0.3},'budget':{'neurons':48,'candidates':1}}");
        objective.set("recordings", Client.json(Map.of("samples", samples, "rateHz", 360, "events", events, "to", 58)));
        ended(declare("beats", objective), "met");

        String model = client.get(system + "/config").ok().at("/network/model").asText();
        assertThat(client.get("/models/" + model).ok().findValue("chip_seed").asInt())
                .isEqualTo(4);
        client.post(system + "/signals", Map.of("samples", samples));
        long targets = ecg.annotations().stream()
                .filter(beat -> beat.label().equals("V"))
                .count();
        assertThat((long) client.data(system, "nsp.detection").size()).isCloseTo(targets, within(3L));
        assertThat(validated("{}", "met").at("/checks/2/measured").asInt()).isEqualTo(48);
    }
}
