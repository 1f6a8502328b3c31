package dev.spiketwin.cli;

import static dev.spiketwin.cli.BoardFiles.real;
import static dev.spiketwin.cli.BoardFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    private static final String SPIKE_HEADINGS = "time_us,chip,core,neuron";

    @TempDir
    Path folder;

    private Path convert(Path in, String out, Object... options) {
        Run.of(Stream.concat(Stream.of("convert", in, folder.resolve(out)), Stream.of(options))
                        .toArray())
                .succeeded();
        return folder.resolve(out);
    }

    @Test
    void recording_survivesATable() throws IOException {
        Path table = convert(real("pulse_baseline.aedat"), "a.csv");
        List<String> rows = Files.readAllLines(table);

        assertThat(rows.size()).isEqualTo(1 + 182_480);
        assertThat(rows).startsWith(SPIKE_HEADINGS, "1231313962,0,2,144").endsWith("1411351737,3,3,184");
        assertThat(AedatReader.of(convert(table, "b.aedat")).read(warning -> {}))
                .isEqualTo(AedatReader.of(real("pulse_baseline.aedat")).read(warning -> {}));
    }

    @Test
    void tableOutOfOrder_isSortedUnlessItsClockWasReset() {
        Path table = write(folder.resolve("a.csv"), SPIKE_HEADINGS, "5000000000,0,0,1", "7,1,2,3");

        assertThat(convert(convert(table, "b.aedat"), "c.csv"))
                .hasContent(SPIKE_HEADINGS + "\n7,1,2,3\n5000000000,0,0,1");
        assertThat(convert(convert(table, "d.aedat", "--keep-order"), "e.csv")).hasSameTextualContentAs(table);
    }

    @Test
    void spanOfSpikes_countsFromTheFirstAndKeepsStoredTimes() {
        Path table = write(folder.resolve("a.csv"), SPIKE_HEADINGS, "9000,0,0,1", "10000,0,0,2", "11000,0,0,3");
        assertThat(convert(table, "b.csv", "--from", "1ms", "--to", "2ms"))
                .hasContent(SPIKE_HEADINGS + "\n10000,0,0,2");
    }

    @Test
    void cutOffRecording_isKeptUpToTheCutWithAWarning() throws IOException {
        Path table = write(folder.resolve("a.csv"), SPIKE_HEADINGS, "1,0,0,1", "2,0,0,2");
        byte[] whole = Files.readAllBytes(convert(table, "b.aedat"));
        Path cut = Files.write(folder.resolve("cut.aedat"), Arrays.copyOf(whole, whole.length - 3));

        assertThat(Run.of("convert", cut, folder.resolve("c.csv")).succeeded().err())
                .contains("warning", "cut off");
        assertThat(folder.resolve("c.csv")).hasContent(SPIKE_HEADINGS + "\n1,0,0,1");
    }

    @Test
    void networksAndBiases_changeDialect() {
        Path network = convert(real("others/caer_hello_net.xml"), "net.txt");
        assertThat(convert(network, "net.xml")).hasSameTextualContentAs(real("others/caer_hello_net.xml"));

        Path older = convert(real("tuned_bias.txt"), "biases.xml", "--old-xml");
        assertThat(older).content().contains("BiasLowHi");
        assertThat(BiasFile.read(convert(older, "biases.txt")).biases())
                .isEqualTo(BiasFile.read(real("tuned_bias.txt")).biases());
    }

    @Test
    void stimulus_becomesATableOfTimesGivenItsIsiBase() {
        Path stimulus = write(folder.resolve("a.txt"), "1295, 100", "16465,3");
        Run.of("convert", stimulus, folder.resolve("b.csv")).refused("--isi-base");
        assertThat(convert(stimulus, "b.csv", "--isi-base", 900)).hasContent("""
                time_us,target_chip,source_core,source_neuron,core_mask
                1000,0,0,20,15
                1030,1,1,1,1""");
    }

    @Test
    void columnOfWholeNumbers_isASignalGivenItsRate() {
        assertThat(convert(write(folder.resolve("a.txt"), "5", "7"), "b.csv", "--rate", 2))
                .content()
                .endsWith("\n0,5\n0.5,7\n");
    }

    @Test
    void record_givesSignalsOrAnnotations() throws IOException {
        Path header = Prerequisites.data("mitdb/106.hea");
        Path record = header.resolveSibling("106");

        // The header gives the first samples, 962 and 1063, at 200 a millivolt above 1024.
        assertThat(Files.readAllLines(convert(record, "a.csv", "--to", "1s")))
                .hasSize(361)
                .startsWith("time_s,MLII,V1", "0,-0.31,0.195");
        Path labels = convert(header.resolveSibling("106.atr"), "labels.csv");
        assertThat(Files.readAllLines(labels)).hasSize(1 + 2098).startsWith("time_s,label");
        assertThat(convert(header, "own.csv", "--annotations")).hasSameTextualContentAs(labels);
        assertThat(convert(convert(labels, "b.atr", "--rate", 360), "c.csv")).hasSameTextualContentAs(labels);
    }

    @Test
    void impossibleRequests_changeNothing() {
        Path network = write(folder.resolve("a.txt"), "U4C0N1->3-1-U0C0N1");

        Run.of("convert", network, network).refused("would replace the input");
        Run.of("convert", network, folder.resolve("b.csv")).refused("cannot write a network", ".txt or .xml");
        Run.of("convert", network, folder.resolve("b.xml")).refused("line 1", "virtual chip");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }
}
