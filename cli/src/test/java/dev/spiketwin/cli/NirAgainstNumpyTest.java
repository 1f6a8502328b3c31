package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.testing.NirReference;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs that h5py wrote, run here and node by node in NumPy. Spikes must be the same, step for step. */
class NirAgainstNumpyTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeCases() {
        NirReference.run(folder, "made-up");
    }

    @ParameterizedTest
    @ValueSource(strings = {"I", "IF", "LI", "LIF", "CubaLI", "CubaLIF"})
    void neuron_stepsByEulerAndExactly(String type) throws IOException {
        assertSame(folder.resolve(type + "-euler.nir"), type + "-euler", "--euler --spikes");
        assertSame(folder.resolve(type + "-exact.nir"), type + "-exact", "--spikes");
    }

    @ParameterizedTest
    @CsvSource({
        "subtract, --euler --subtract --spikes",
        "milliseconds, --euler --time-unit ms --spikes",
        "milliseconds-if, --euler --time-unit ms --spikes",
        "impulses, --impulses --spikes",
        "values, --euler --values",
        "conv1d, --values",
        "conv2d, --values",
        "last-axis, --values",
        "cnn, --euler --spikes",
        "recurrent, --euler --spikes",
        "delays, --euler --spikes",
        "graded, --euler --spikes",
        "linear-cycle, --values",
        "nested, --euler --spikes"
    })
    void graph_givesTheSameOutput(String name, String options) throws IOException {
        assertSame(folder.resolve(name + ".nir"), name, options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "contiguous",
                "gzip",
                "lzf",
                "filters",
                "tiles",
                "latest",
                "latest-tiles",
                "fixed-strings",
                "long",
                "long-ordered"
            })
    void layoutOfTheFile_changesNothing(String layout) throws IOException {
        assertSame(folder.resolve("layout-" + layout + ".nir"), "layout", "--euler --spikes");
    }

    @ParameterizedTest
    @CsvSource({
        "lif, lif_norse, --spikes",
        "lif, lif_rockpool, --spikes",
        "lif, two_lif_neurons, --record lif1 --spikes",
        "braille, braille_noDelay_bias_zero, --source-dt 0.1ms --euler --spikes",
        "braille, braille_noDelay_noBias_subtract, --source-dt 0.1ms --euler --subtract --spikes",
        "cnn, cnn_sinabs, --source-dt 1s --subtract --spikes"
    })
    void graphOfThePaper_givesTheSameOutput(String part, String name, String options) throws IOException {
        Path samples = Prerequisites.data("nir");
        if (!Files.exists(folder.resolve(name + ".want.csv"))) {
            NirReference.run(folder, "samples", samples);
        }
        assertSame(samples.resolve(part).resolve(name + ".nir"), name, options);
    }

    private static void assertSame(Path graph, String name, String options) throws IOException {
        Path output = folder.resolve("output.csv");
        List<Object> args = new ArrayList<>(List.of("nir", "run", graph, "--json", "-o", output));
        args.addAll(List.of(options.split(" ")));
        args.add(folder.resolve(name + ".in.csv"));
        double stepSeconds =
                Run.of(args.toArray()).succeeded().json().get("dt_s").asDouble();

        double[][] wanted = NirReference.numbers(folder.resolve(name + ".want.csv"), 0);
        assertThat(Arrays.stream(wanted).map(Arrays::toString).distinct())
                .as("rows that differ")
                .hasSizeGreaterThan(1);
        boolean holdsSpikes = Files.readString(output).startsWith("time_s,node,neuron");
        double[][] got = holdsSpikes ? gridOfSpikes(output, wanted, stepSeconds) : valuesOf(output);
        assertThat(got.length).isEqualTo(wanted.length);
        double largest = Arrays.stream(wanted)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        for (int step = 0; step < wanted.length; step++) {
            assertThat(got[step]).as("step " + step).containsExactly(wanted[step], within(1e-6 * largest));
        }
    }

    private static double[][] gridOfSpikes(Path table, double[][] like, double stepSeconds) throws IOException {
        double[][] grid = new double[like.length][like[0].length];
        Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> grid[(int) Math.round(Double.parseDouble(cells[0]) / stepSeconds)][
                        Integer.parseInt(cells[2])]++);
        return grid;
    }

    private static double[][] valuesOf(Path table) throws IOException {
        return Arrays.stream(NirReference.numbers(table, 1))
                .map(row -> Arrays.copyOfRange(row, 1, row.length))
                .toArray(double[][]::new);
    }
}
