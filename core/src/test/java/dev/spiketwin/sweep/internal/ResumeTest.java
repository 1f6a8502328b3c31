package dev.spiketwin.sweep.internal;

import static dev.spiketwin.sweep.internal.Workbench.EMULATION;
import static dev.spiketwin.sweep.internal.Workbench.giving;
import static dev.spiketwin.sweep.internal.Workbench.spikes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.objective.Proportion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    private static final String THREE_CHIPS = EMULATION + "grid: {chip_seed: [1, 2, 3]}\n";

    private final List<String> chipsRun = new ArrayList<>();
    private final Runner counting = giving(run -> {
        chipsRun.add(run.get("chip_seed"));
        return spikes(Double.parseDouble(run.get("chip_seed")) / 3);
    });
    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = Workbench.in(folder);
    }

    @Test
    void journalCutAnywhere_redoesOnlyWhatItLacks() throws IOException {
        bench.run(THREE_CHIPS, counting);
        String table = bench.table();
        String journal = Files.readString(bench.journal());
        for (int length = 0; length <= journal.length(); length++) {
            if (length % 23 != 0
                    && !journal.substring(length - 1, Math.min(journal.length(), length + 1))
                            .contains("\n")) {
                continue;
            }
            String kept = journal.substring(0, length);
            int wholeRuns =
                    (int) Math.max(0, kept.chars().filter(c -> c == '\n').count() - 2);
            Files.writeString(bench.journal(), kept);
            chipsRun.clear();
            bench.run(THREE_CHIPS, counting);
            assertThat(chipsRun)
                    .as("cut at %d", length)
                    .isEqualTo(List.of("1", "2", "3").subList(wholeRuns, 3));
            assertThat(bench.table()).isEqualTo(table);
            assertThat(bench.journal()).hasContent(journal);
        }
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void damagedLine_isNamedAndRedone() throws IOException {
        bench.run(THREE_CHIPS, counting);
        List<String> lines = new ArrayList<>(Files.readAllLines(bench.journal()));
        lines.set(3, "\0\0\0" + lines.get(3).substring(40));
        Files.write(bench.journal(), lines);
        bench.run(THREE_CHIPS, counting);
        assertThat(chipsRun).containsExactly("1", "2", "3", "2");
        assertThat(bench.warnings()).singleElement().asString().contains("line 4: it is damaged");
    }

    @Test
    void damagedChecksums_areNotTakenForUnchangedInputs() throws IOException {
        bench.run(THREE_CHIPS, counting);
        Files.writeString(bench.journal(), Files.readString(bench.journal()).replace("{\"inputs\"", "inputs"));
        assertThatThrownBy(() -> bench.run(THREE_CHIPS, counting)).hasMessageContaining("checksums");
    }

    @Test
    void grownOrRespeltSweep_keepsItsRuns() throws IOException {
        bench.run(THREE_CHIPS, counting);
        Outcome grown = bench.run(
                "# More\n" + EMULATION.replace("20ms", "0.020")
                        + "grid:\n  Chip-Seed: {from: 0, to: 4}\nrequire: {spikes: {at_least: 1}}",
                counting);
        assertThat(chipsRun).containsExactly("1", "2", "3", "0", "4");
        assertThat(grown.yields().get(0).chips()).isEqualTo(new Proportion(2, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            20ms      | 30ms              | one has duration '0.02'
            [1, 2, 3] | [1, 2]            | one has chip_seed '3'
            3]}       | 3], seed: [1, 2]} | one has no seed
            """)
    void changedSweep_isRefused_andNothingIsLost(String before, String after, String message) throws IOException {
        bench.run(THREE_CHIPS, counting);
        String journal = Files.readString(bench.journal());
        String table = bench.table();
        assertThatThrownBy(() -> bench.run(THREE_CHIPS.replace(before, after), counting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(bench.journal()).hasContent(journal);
        assertThat(bench.table()).isEqualTo(table);
    }

    @Test
    void changedInput_isRefused_butATouchedOneIsNot() throws IOException {
        bench.run(THREE_CHIPS, counting);
        Path network = bench.folder().resolve("network.txt");
        Files.setLastModifiedTime(network, FileTime.fromMillis(0));
        assertThat(bench.run(THREE_CHIPS, counting).newRuns()).isZero();
        Files.writeString(network, Files.readString(network).replace("-12-", "-13-"));
        assertThatThrownBy(() -> bench.run(THREE_CHIPS, counting))
                .hasMessageContaining("the input 'network.txt' has changed");
    }

    @Test
    void inputChangedMidway_stopsTheSweep_andKeepsTheEarlierRuns() throws IOException {
        Path network = bench.folder().resolve("network.txt");
        String original = Files.readString(network);
        Runner editing = giving(run -> {
            if (run.get("chip_seed").equals("2")) {
                OutputFile.writeText(network, out -> out.write("U04C00N001->3-1-U00C01N001\n"));
            }
            return spikes(0);
        });
        assertThatThrownBy(() -> bench.run(THREE_CHIPS, editing)).hasMessageContaining("network.txt: it changed while");
        Files.writeString(network, original);
        bench.run(THREE_CHIPS, counting);
        assertThat(chipsRun).containsExactly("2", "3");
    }

    @Test
    void failedRun_isDoneAgainOnlyOnRequest() throws IOException {
        bench.run(
                THREE_CHIPS, giving(run -> run.get("chip_seed").equals("2") ? RunResult.failed("no luck") : spikes(1)));
        assertThat(bench.run(THREE_CHIPS, counting).failedRuns()).isOne();
        new Execution(bench.plan(THREE_CHIPS), warning -> {}).run(bench.output(), counting, true, Progress.IGNORED);
        assertThat(bench.run(THREE_CHIPS, counting).failedRuns()).isZero();
        assertThat(chipsRun).containsExactly("2");
    }

    @Test
    void secondSweepOnAFolder_isRefused() throws IOException {
        try (Journal first = Journal.open(bench.journal(), warning -> {})) {
            assertThatThrownBy(() -> bench.run(THREE_CHIPS, counting)).hasMessageContaining("another sweep is running");
            assertThat(first.results()).isEmpty();
        }
        assertThat(bench.run(THREE_CHIPS, counting).newRuns()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            my notes           | not a sweep's journal
            {"step": 1}~       | not a sweep's journal
            {"format":"spiketwin-sweep-journal","format_version":2,"task":"study"}~ | use a newer Spiketwin
            """)
    void foreignJournal_isLeftAlone(String content, String message) throws IOException {
        Files.createDirectories(bench.output());
        Files.writeString(bench.journal(), content.replace('~', '\n'));
        assertThatThrownBy(() -> bench.run(THREE_CHIPS, counting)).hasMessageContaining(message);
        assertThat(bench.journal()).hasContent(content.replace('~', '\n'));
    }

    @Test
    void version1_resumes(@TempDir Path copy) throws IOException {
        for (String name : List.of("sweep.yaml", "network.txt", "biases.txt", "journal.jsonl")) {
            Files.copy(Path.of("src/test/resources/dev/spiketwin/sweep/version-1", name), copy.resolve(name));
        }
        Outcome outcome = new Execution(Plan.read(copy.resolve("sweep.yaml"), warning -> {}), warning -> {})
                .run(copy, counting, false, Progress.IGNORED);
        assertThat(outcome.newRuns()).isZero();
        assertThat(copy.resolve("results.csv"))
                .hasSameTextualContentAs(Path.of("src/test/resources/dev/spiketwin/sweep/version-1/results.csv"));
    }

    @Test
    void runsOfAnotherRelease_areKeptWithAWarning() throws IOException {
        bench.run(THREE_CHIPS, giving(run -> new RunResult("0.0.1", Map.of(), List.of(), "")));
        assertThat(bench.warnings()).singleElement().asString().contains("made by Spiketwin 0.0.1");
    }
}
