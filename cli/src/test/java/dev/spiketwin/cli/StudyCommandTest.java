package dev.spiketwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.InputException;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class StudyCommandTest {
    @TempDir
    Path folder;

    /** Throws a die, and expects a mean of at least {@code lowestMean}. */
    private record Dice(String name, double lowestMean, List<String> dataNeeded) implements Study {
        @Override
        public String source() {
            return "Elementary probability";
        }

        @Override
        public String summary() {
            return "The mean of a fair die.";
        }

        @Override
        public void run(StudyRun run) {
            int throwCount = run.size(2_000, 20_000);
            List<Double> means = run.overFiveSeeds(replicate -> new Random(replicate.seed())
                    .ints(throwCount, 1, 7)
                    .average()
                    .orElseThrow());
            double mean = Medians.of(means, value -> value);
            run.check(Check.near("mean", mean, 3.5, 0.1));
            run.check(Check.atLeast("high enough", mean, lowestMean));
            run.observe("throws", throwCount);
            run.report()
                    .section("Throws")
                    .plot(Plot.titled("Mean of the throws").bars("die", mean));
        }
    }

    private static Run study(Object... args) {
        Catalogue catalogue = new Catalogue(List.of(
                new Dice("fair", 3, List.of()),
                new Dice("loaded", 5, List.of()),
                new Dice("recorded", 3, List.of("dice/throws.txt"))));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false);
        CommandLine commandLine = new CommandLine(new StudyCommand(() -> catalogue));
        Subcommand.attach(commandLine, terminal);
        commandLine.setExecutionExceptionHandler(
                (failure, command, parsed) -> terminal.fail(((InputException) failure).getMessage()));
        int status =
                commandLine.execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    @Test
    void listsTheStudiesAndWhatTheyNeed() {
        assertThat(study().succeeded().out()).contains("fair", "The mean of a fair die.", "needs --data");
        assertThat(study("--json").json().at("/studies/2/data/0").asText()).isEqualTo("dice/throws.txt");
    }

    @Test
    void theShippedCatalogueLists() {
        assertThat(Run.of("study", "--json").succeeded().json().get("studies"))
                .hasSameSizeAs(Catalogue.standard().studies());
    }

    @Test
    void printsChecksAsJsonAndWritesTheReport() {
        JsonNode result = study("fair", "--json", "-o", folder).succeeded().json();

        assertThat(result.get("study").asText()).isEqualTo("fair");
        assertThat(result.get("source").asText()).isEqualTo("Elementary probability");
        assertThat(result.at("/checks/0").fieldNames())
                .toIterable()
                .containsExactly("name", "published", "measured", "low", "high", "pass");
        assertThat(result.at("/checks/0/published").asDouble()).isEqualTo(3.5);
        assertThat(result.at("/checks/1/published").isNull()).isTrue();
        assertThat(result.get("checks"))
                .allSatisfy(check -> assertThat(check.get("measured").asDouble())
                        .isBetween(
                                check.get("low").asDouble(), check.get("high").asDouble()));
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .containsSubsequence("2 of 2", "Published", "3.4 to 3.6", "Mean of the throws", "Provenance", "1 to 5");
    }

    @Test
    void aMissSaysSoExitsOneAndStillWritesTheReport() {
        Run run = study("loaded", "-o", folder);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("MISS", "at least 5", "Missed 1 of 2 checks: high enough.");
        assertThat(folder.resolve("report.html")).content(UTF_8).contains("Missed 1 of 2");
    }

    @Test
    void resultsFollowTheSeedAndSizeButNotTheThreads() {
        JsonNode one = study("fair", "--json", "-o", folder, "--threads", 1).json();

        assertThat(study("fair", "--json", "-o", folder, "--threads", 3).json()).isEqualTo(one);
        assertThat(study("fair", "--json", "-o", folder, "--seed", 50).json()).isNotEqualTo(one);
        assertThat(study("fair", "--json", "-o", folder, "--full")
                        .json()
                        .at("/observations/0/measured")
                        .asInt())
                .isEqualTo(20_000);
    }

    @Test
    void missingDataIsNamedAndNothingIsWritten() {
        study("recorded", "--data", folder, "-o", folder).refused("recorded needs", "throws.txt", "--data");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void dataIsListedWithItsChecksum() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("dice")).resolve("throws.txt"), "abc");

        study("recorded", "--data", folder, "-o", folder).succeeded();

        // The test vector of FIPS 180-2.
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("throws.txt", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void anUnknownStudyOrAFileAsFolderIsRefused() throws IOException {
        study("fiar").refused("no study 'fiar'", "fair, loaded");
        study("fair", "-o", Files.createFile(folder.resolve("taken"))).refused("is not a folder");
    }
}
