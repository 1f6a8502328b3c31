package dev.spiketwin.proxy.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.Proxy;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.access.Tokens;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    private static final int SIGNAL = 0x1B232C;
    private static final int INPUT_SPIKE = 0x009E73;
    private static final int OUTPUT_SPIKE = 0x0072B2;
    private static final int DETECTION = 0xD55E00;

    @TempDir
    static Path browserFolder;

    private static Browser browser;

    @TempDir
    Path folder;

    private final TestServer server = new TestServer();
    private Client client;
    private Set<Integer> expectedFailures = Set.of();

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = new Browser(browserFolder);
    }

    @AfterAll
    static void stopBrowser() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    @AfterEach
    void thePageMadeNoErrorAndNoForeignRequest() {
        try (server) {
            browser.open("about:blank");
            assertThat(browser.complaints).isEmpty();
            assertThat(browser.failures).isSubsetOf(expectedFailures);
            assertThat(browser.requested)
                    .isNotEmpty()
                    .allMatch(url -> url.matches(
                            "(http|ws)://127\\.0\\.0\\.1:" + client.server().getPort() + "/.*"));
        } finally {
            Stream.of(browser.complaints, browser.failures, browser.requested).forEach(Collection::clear);
        }
    }

    @Test
    void theHeartbeatExampleShowsSignalRasterDetectionsAndASnapshot() throws IOException {
        client = server.start();
        open("", 1280);
        browser.awaitText("#empty", "Start an example");
        browser.screenshot("start");

        browser.click("#start-heartbeat");
        browser.awaitText("#events", "detection ventricular");
        for (int colour : List.of(SIGNAL, OUTPUT_SPIKE, DETECTION)) {
            browser.await(
                    "colour " + colour, () -> browser.pixels("#scope", colour) > (colour == DETECTION ? 10 : 300));
        }
        pause();
        browser.click("#events button");
        browser.awaitText("#snapshot-text", "at reservoir");
        assertThat(browser.pixels("#snapshot", OUTPUT_SPIKE)).isGreaterThan(300);
        browser.screenshot("heartbeat");

        key("#slider", "ArrowRight");
        browser.awaitText("#notes", "other biases");
        browser.click("#next-seed");
        browser.awaitText("#facts", "chip seed 2");
        browser.awaitText("#notes", "another specimen");
        assertThat(client.get("/systems/example-heartbeat-1")
                        .ok()
                        .path("chipSeed")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void byKeyboardAloneABiasSilencesTheBearingAlarmAndRestoringItBringsItBack() throws IOException {
        String system = "/systems/example-bearing-1";
        client = server.start();
        open("", 1280);
        browser.awaitText("#examples", "A failing bearing");
        key("#start-bearing", "Enter");
        browser.awaitText("#events", "detection fault");
        key("#input", "End");
        JsonNode before = client.get(system + "/config").ok();

        key("#slider", "Home");
        browser.awaitText("#events", "revision 2");
        assertThat(client.get(system + "/config")
                        .ok()
                        .at("/network/biases/U0-C3/PS_WEIGHT_EXC_F_N/1")
                        .asInt(-1))
                .isZero();
        long changedUs =
                client.data(system, Event.CONFIGURED).get(1).path("modelTimeUs").asLong();
        browser.await("a second of the fault", () -> spikes(system, "ln3", changedUs) > 25);
        assertThat(spikes(system, "ln4", changedUs)).isZero();
        browser.awaitText("#events", "expired fault");

        key("#restore", "Enter");
        browser.awaitText("#facts", "revision 3");
        browser.awaitText(".readout.raised", "Detected");
        assertThat(client.get(system + "/config").ok()).isEqualTo(before);
        browser.screenshot("bearing");

        browser.tabTo("#seed");
        browser.enter("17");
        browser.awaitText("#facts", "chip seed 17");
        key("#play", "Enter");
        key("#events tr:nth-last-child(2) button", "Enter");
        browser.awaitText("#snapshot-title", "Snapshot 1");
    }

    @Test
    void theSpikeyExampleWorksOnANarrowWindowAndCanBeResetAndDeleted() throws IOException {
        String system = "/systems/example-tracker-1";
        client = server.start();
        open("", 375);
        browser.click("#start-tracker");
        browser.awaitText("#events", "detection at-the-top");
        browser.await(
                "both rasters",
                () -> browser.pixels("#scope", INPUT_SPIKE) > 300 && browser.pixels("#scope", OUTPUT_SPIKE) > 300);
        key("#slider", "End");
        browser.awaitText("#facts", "revision 2");
        assertThat(client.get(system + "/config").ok().findValuesAsText("weightNs"))
                .containsExactly("12", "4", "4");
        pause();
        browser.click("#events button");
        browser.awaitText("#snapshot-text", "at line");
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(375);
        browser.screenshot("narrow");
        browser.resize(1280, 900);
        browser.await("a wider picture", () -> browser.evaluate("scope.width").asInt() > 800);
        browser.screenshot("tracker");

        browser.click("#reset");
        browser.click("#reset.armed");
        browser.await("an empty raster", () -> browser.pixels("#scope", OUTPUT_SPIKE) == 0);
        assertThat(browser.text("#model-time")).isEqualTo("0.0 s");

        browser.click("#delete");
        client.get(system).ok();
        browser.click("#delete.armed");
        browser.awaitText("#empty", "Start an example");
        client.get(system).expect(404);
    }

    @Test
    void anExistingSystemIsPickedUpWithItsPastAndItsNamesStayText() {
        String markup = "<img/src=x>";
        expectedFailures = Set.of(404);
        client = server.start();
        String pump =
                client.create(Definitions.relay("spikey", Definitions.ECHO.replace("}", ",'unit':'" + markup + "'}"))
                        .put("id", "pump"));
        tick(pump, 0, 130);
        open("", 1280);

        browser.click("#systems a");
        browser.await("the last page of the log", () -> rows() == 100);
        browser.await("the history", () -> browser.pixels("#scope", INPUT_SPIKE) > 50);
        assertThat(browser.text("#events")).contains(markup);
        assertThat(browser.evaluate("document.images.length").asInt(-1)).isZero();
        assertThat(browser.text("#play")).isEmpty();
        browser.click("#older");
        browser.await("the whole log", () -> rows() == 131);
        tick(pump, 130, 1);
        browser.await("the live event", () -> browser.text("#events td").equals("132"));

        client.delete(pump).expect(204);
        browser.awaitText("#empty", "There is no system “pump”");
    }

    @Test
    void tokensRefusalsAndALostConnectionAreEachShownAndOvercome() throws IOException {
        expectedFailures = Set.of(0, 401, 403, 404);
        server.store = folder;
        server.tokens = Tokens.NONE.with(Scope.READ, "reader").with(Scope.WRITE, "writer");
        client = server.start().withToken("writer");
        client.post("/examples/tracker", "{}").expect(201);
        open("#example-tracker-1", 1280);

        browser.awaitText("#token-form", "needs a token");
        browser.enter("guess");
        browser.awaitText("#token-form", "does not know");
        browser.enter("reader");
        browser.awaitText("#facts", "Spikey");
        browser.click("#play");
        browser.awaitText("#trouble", "Could not play the input: this token may only read");
        browser.screenshot("refusal");
        browser.enter("writer");
        browser.click("#play");
        browser.awaitText("#events", "detection");
        assertThat(browser.text("#trouble")).isEmpty();

        server.close();
        browser.awaitText("#connection", "Connection lost");
        browser.awaitText("#offline", "keeps trying");
        int rowsBefore = rows();
        browser.screenshot("offline");
        try (Proxy restarted =
                Proxy.start(server.settings("127.0.0.1", client.server().getPort()))) {
            browser.awaitText("#connection", "Connected");
            browser.await("more events", () -> rows() >= rowsBefore + 2);
            assertThat(restarted
                            .systems()
                            .get("example-tracker-1")
                            .state()
                            .path("modelTimeUs")
                            .asLong())
                    .isPositive();
            assertThat(browser.text("#offline")).isEmpty();
            browser.open("about:blank");
        }
    }

    private void open(String fragment, int width) {
        browser.resize(width, 900);
        browser.open(client.server() + "/" + fragment);
    }

    private static void key(String selector, String key) {
        browser.tabTo(selector);
        browser.press(key);
    }

    /** So that no new row of the log moves under the mouse. */
    private void pause() {
        browser.click("#play");
        browser.awaitText("#play", "Play");
        HostedSystem system = server.proxy().systems().all().get(0);
        browser.await(
                "the last answer",
                () -> browser.text("#events td").equals("" + system.journal().lastId()));
    }

    private static int rows() {
        return browser.evaluate("document.querySelectorAll('#events tr').length")
                .asInt();
    }

    private int spikes(String system, String port, long fromUs) {
        return client.get(system + "/spikes?port=" + port + "&fromUs=" + fromUs)
                .ok()
                .path("events")
                .size();
    }

    private void tick(String system, long firstMillisecond, int count) {
        client.post(system + "/spikes", Definitions.ticks(firstMillisecond, count))
                .ok();
        client.post(system + "/advance", Map.of("byUs", 1000 * count)).ok();
    }
}
