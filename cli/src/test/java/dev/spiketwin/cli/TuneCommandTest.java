package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuneCommandTest {
    @TempDir
    Path folder;

    private static Run tune(Object... args) {
        return Run.of(Stream.concat(Stream.of("tune"), Arrays.stream(args)).toArray());
    }

    @Test
    void savedTuning_isTestedAgainExportedAndEmulated() throws IOException {
        Path file = folder.resolve("pair.json");
        Path board = folder.resolve("board");
        JsonNode found = tune(
                        "--target", "0,4", "--reject", "4,0", "--reject", "0,0", "--chip-seed", 3, "-o", file, "--json")
                .succeeded()
                .json();
        JsonNode again = tune("--from", file, "--target", "-4ms, 0", "--reject", "4,0", "--export", board, "--json")
                .succeeded()
                .json();
        assertThat(again.get("slots")).isEqualTo(found.get("slots"));
        assertThat(again.at("/answers/0/answered").asDouble()).isGreaterThanOrEqualTo(0.9);

        Path recording = folder.resolve("spikes.aedat");
        Run.of(
                        "emulate",
                        "--network",
                        board.resolve("network.txt"),
                        "--biases",
                        board.resolve("biases.txt"),
                        "--stimulus",
                        board.resolve("stimulus-001.txt"),
                        "--isi-base",
                        90,
                        "--duration",
                        "1.5s",
                        "--settle",
                        0,
                        "--chip-seed",
                        3,
                        "-o",
                        recording)
                .succeeded();
        Run.of("convert", recording, folder.resolve("spikes.csv")).succeeded();
        String neuron = ",0,1," + Integer.parseInt(found.get("neuron").asText().substring(7));
        assertThat(Files.readAllLines(folder.resolve("spikes.csv")).stream().filter(row -> row.endsWith(neuron)))
                .isNotEmpty()
                .allMatch(row -> Long.parseLong(row.substring(0, row.indexOf(','))) / 100_000 == 5);
    }

    @Test
    void temperature_reachesTheTwinOfTuneAndEmulate() {
        Path file = folder.resolve("pair.json");
        tune("--target", "0,4", "--reject", "4,0", "-o", file, "--export", folder)
                .succeeded();
        assertThat(tune("--from", file, "--target", "0,4", "--reject", "4,0", "--temperature", 110)
                        .status())
                .isEqualTo(1);
        tune("--from", file, "--target", "0,4", "--reject", "4,0", "--chip-seed", 2)
                .refused("--chip-seed does not go with --from");
        assertThat(spikesAtRest(110)).isGreaterThan(spikesAtRest(25));
    }

    private long spikesAtRest(int celsius) {
        return Run.of(
                        "emulate",
                        "--network",
                        folder.resolve("network.txt"),
                        "--biases",
                        folder.resolve("biases.txt"),
                        "--duration",
                        "0.2s",
                        "--settle",
                        0,
                        "--temperature",
                        celsius,
                        "-o",
                        folder.resolve("rest.aedat"),
                        "--json")
                .succeeded()
                .json()
                .get("spikes")
                .asLong();
    }

    @Test
    void patternsTooAlike_endWithStatusOne() {
        Run run = tune("--target", "0,4", "--reject", "0,4.01", "--rounds", 1);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("errs in over a tenth");
    }

    @Test
    void badPatternsAndOutputs_areRefused() throws IOException {
        tune("--target", "0;4", "--reject", "4,0").refused("'0;4' is not a pattern");
        tune("--target", "0,4", "--reject", "4,0,1").refused("4,0,1 has 3 times; expected 2");
        tune("--target", "0,4", "--reject", "1,5").refused("both a target and to be rejected");
        Path file = Files.writeString(folder.resolve("mine.json"), "{}");
        tune("--target", "0,4", "--reject", "4,0", "--from", file).refused("mine.json", "not a tuning");
        tune("--target", "0,4", "--reject", "4,0", "--from", file, "-o", file).refused("mine.json");
        assertThat(file).hasContent("{}");
    }
}
