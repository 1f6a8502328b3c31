package dev.spiketwin.sweep.internal;

import static dev.spiketwin.sweep.internal.Workbench.EMULATION;
import static dev.spiketwin.sweep.internal.Workbench.giving;
import static dev.spiketwin.sweep.internal.Workbench.spikes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.objective.Proportion;
import dev.spiketwin.objective.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutcomeTest {
    private static final String REQUIRE = "require: {spikes: {at_least: 5}}\n";
    private static final String GRID =
            "grid: {IF_THR_N.fine: [10, 20], temperature: [20, 30], chip_seed: {from: 1, to: 10}}\n";

    /** A chip gives as many spikes as its seed; 2 fewer when it is warm, and 3 more with the larger bias. */
    private static final Runner BY_RULE = giving(run -> spikes(Integer.parseInt(run.get("chip_seed"))
            - ("30".equals(run.get("temperature")) ? 2 : 0)
            + ("20".equals(run.get("IF_THR_N.fine")) ? 3 : 0)));

    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = Workbench.in(folder);
    }

    @Test
    void chip_countsOnce_andMustMeetEveryCondition() throws IOException {
        assertThat(bench.run(EMULATION + GRID + REQUIRE, BY_RULE).yields())
                .containsExactly(
                        new Yield(Map.of("IF_THR_N.fine", "10"), new Proportion(4, 10)),
                        new Yield(Map.of("IF_THR_N.fine", "20"), new Proportion(7, 10)));
    }

    @Test
    void across_choosesTheConditions() throws IOException {
        assertThat(bench.run(EMULATION + GRID + REQUIRE + "yield: {across: []}", BY_RULE)
                        .yields())
                .extracting(each -> each.chips().count())
                .containsExactly(6L, 4L, 9L, 7L);
        assertThat(bench.run(EMULATION + GRID + REQUIRE + "yield: {across: [temperature, IF_THR_N.fine]}", BY_RULE)
                        .yields())
                .containsExactly(new Yield(Map.of(), new Proportion(4, 10)));
    }

    @Test
    void chipDrawnTwice_isOneChip_andWhatIsDrawnWithItIsNoDesign() throws IOException {
        Outcome outcome = bench.run(
                EMULATION + "sample: {count: 60, draw: {chip_seed: [1, 4, 6], IF_THR_N.fine: [10, 20]}}\n" + REQUIRE,
                BY_RULE);
        assertThat(outcome.yields()).containsExactly(new Yield(Map.of(), new Proportion(1, 3)));
        assertThat(outcome.newRuns()).isEqualTo(6);
        assertThat(bench.table().lines()).hasSize(61);
    }

    /** Newcombe 1998, Statistics in Medicine 17:857, has 0.2553 to 0.3662 for 81 of 263. */
    @ParameterizedTest
    @CsvSource({"25%, PASS", "0.3, INCONCLUSIVE", "37%, FAIL"})
    void verdict_goesByTheInterval(String least, Verdict verdict) throws IOException {
        Outcome outcome = bench.run(
                EMULATION
                        + "grid: {chip_seed: {from: 1, to: 263}}\nrequire: {spikes: {at_most: 81}}\nyield: {at_least: "
                        + least + "}",
                BY_RULE);
        assertThat(outcome.yields().get(0).interval()).isEqualTo("25.5% to 36.6%");
        assertThat(outcome.verdict()).contains(verdict);
        assertThat(outcome.isMet()).isEqualTo(verdict == Verdict.PASS);
        assertThat(outcome.spread("spikes").median()).isEqualTo(132);
    }

    @Test
    void failedOrUndefinedRun_isARowThatCountsAgainstItsChip() throws IOException {
        List<RunResult> results =
                List.of(spikes(5), RunResult.failed("=cmd|' /C calc', <b>\nagain"), spikes(Double.NaN));
        Outcome outcome = bench.run(
                EMULATION + "name: <script>alert(1)</script>\ngrid: {chip_seed: [-1, 0, 1]}\n" + REQUIRE,
                giving(run -> results.get(1 + Integer.parseInt(run.get("chip_seed")))));
        assertThat(outcome.yields().get(0).chips()).isEqualTo(new Proportion(1, 3));
        assertThat(outcome.isMet()).isFalse();
        assertThat(bench.table()).isEqualTo("""
                run,chip_seed,status,meets,mean_rate_hz,max_rate_hz,spikes,active_neurons,input_events,modelled_energy_j,reason,warnings
                1,-1,ok,true,,,5,,,,,
                2,0,failed,false,,,,,,,"'=cmd|' /C calc', <b> again",
                3,1,ok,false,,,,,,,,
                """);
        assertThat(bench.warnings()).singleElement().asString().contains("spikes has no value in 1");
        assertThat(Files.readString(bench.output().resolve("report.html")))
                .contains("&lt;script&gt;alert", "&lt;b&gt;", "33.3%", "1 of 3 chips")
                .doesNotContain("<script>alert", "<b>");
    }

    @Test
    void oneChip_hasNoYield() throws IOException {
        Outcome outcome = bench.run(EMULATION + "  chip_seed: 5\ngrid: {temperature: [20, 30]}\n" + REQUIRE, BY_RULE);
        assertThat(outcome.yields()).isEmpty();
        assertThat(outcome.meetingRuns()).isOne();
    }

    @Test
    void chipsThatAreAllAlike_areSuspect() throws IOException {
        bench.run(EMULATION + GRID + REQUIRE, giving(run -> spikes(7)));
        assertThat(bench.warnings()).singleElement().asString().contains("every chip gave exactly the same");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void report_copesWithManyDesigns_andWithoutValues(boolean fails) throws IOException {
        bench.run(
                EMULATION + "grid: {chip_seed: [1, 2], IF_THR_N.fine: {from: 1, to: 120}}\n" + REQUIRE,
                giving(run -> fails
                        ? RunResult.failed("no luck")
                        : spikes(run.get("IF_THR_N.fine").equals("7") ? Double.NaN : 6)));
        assertThat(Files.readString(bench.output().resolve("report.html")))
                .contains("The best 100 of 120 designs", "<svg");
    }

    @Test
    void output_neverReplacesAnInput() throws IOException {
        Files.createDirectories(bench.output());
        Files.copy(bench.folder().resolve("network.txt"), bench.output().resolve("results.csv"));
        assertThatThrownBy(() -> bench.run(EMULATION.replace("network.txt", "out/results.csv") + GRID, BY_RULE))
                .hasMessageContaining("would replace the input");
    }
}
