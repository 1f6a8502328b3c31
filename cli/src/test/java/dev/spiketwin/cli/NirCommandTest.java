package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.testing.NirReference;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NirCommandTest {
    private static final Path MODELS = Shell.PROJECT.resolve("core/src/test/resources/dev/spiketwin/format/model");

    @TempDir
    static Path graphs;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeGraphs() {
        NirReference.run(graphs, "commands");
    }

    private static Path graph(String name) {
        return graphs.resolve(name + ".nir");
    }

    private Path table(String rows) {
        return BoardFiles.write(folder.resolve("in.csv"), rows.split("\\|"));
    }

    private Path out() {
        return folder.resolve("out.csv");
    }

    @Test
    void run_lifOfThePaper_writesItsFourSpikesAndItsMembrane() throws IOException {
        Path lif = Prerequisites.data("nir/lif");
        Path traces = folder.resolve("traces.csv");

        Run run = Run.of(
                "nir",
                "run",
                lif.resolve("lif_norse.nir"),
                "--spikes",
                lif.resolve("lif_exact.csv"),
                "--columns",
                "1",
                "-o",
                out(),
                "--traces",
                traces);

        assertThat(run.succeeded().err()).isEmpty();
        assertThat(Files.readAllLines(out()))
                .containsExactly(
                        "time_s,node,neuron", "0.046,output,0", "0.051,output,0", "0.071,output,0", "0.076,output,0");
        assertThat(Files.readAllLines(traces))
                .hasSize(1001)
                .startsWith("time_s,1[0]")
                .anyMatch(row -> row.startsWith("0.006,0.0392105"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,neuron|0.0001,1|0.0003,4",
                "neuron,time_us|4,300|1,100",
                "Zeit (ms);Channel|0,1;1|0,3;4",
                ",time,idx|0,1e-4,1|1,3e-4,4",
                "step,neuron_id|1,1|3,4",
                "time_s,node,neuron|0.0001,left,1|0.0003,right,2",
                "0,0,0,0,0|0,1,0,0,0|0,0,0,0,0|0,0,0,0,1",
                "a,b,c,d,e|0,0,0,0,0|0,1,0,0,0|0,0,0,0,0|0,0,0,0,1.0",
                "time_ms,a,b,c,d,e|0.1,0,1,0,0,0|0.3,0,0,0,0,1"
            })
    void run_sameSpikesInAnyTable_giveTheSameOutput(String rows) throws IOException {
        Run.of("nir", "run", graph("two-inputs"), "--spikes", table(rows), "-o", out())
                .succeeded();

        assertThat(Files.readAllLines(out())).containsExactly("time_s,node,neuron", "0.0001,y,1", "0.0003,z,2");
    }

    @Test
    void run_timedValuesInUtf16_lastUntilTheNextRow() throws IOException {
        Path values = Files.writeString(
                folder.resolve("in.csv"), "time_ms\tx\r\n0\t-0,5\r\n0,2\t2\r\n", StandardCharsets.UTF_16);

        Run.of("nir", "run", graph("formula"), "--values", values, "-o", out()).succeeded();

        List<String> rows = Files.readAllLines(out());
        assertThat(rows.subList(1, rows.size())).containsExactly("0,-0.5", "0.0001,-0.5", "0.0002,2", "0.0003,2");
        assertThat(rows.get(0)).contains("=1+1").doesNotContain(",=", ",\"=");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "time_s,neuron|0.1,5 > line 2: column 'neuron' is '5'; expected 0 to 4",
                "time_s,neuron|-1,0 > expected a time from the start of the run",
                "time_s,node,neuron|0,up,0 > expected one of the inputs [left, right]",
                "time_s,neuron|5000000,0 > name the unit of its times",
                "0.1,3|0.2,4 > it gives 2 columns of input, and the graph has 5",
                "0,0,0,0,0.5 > a number of spikes"
            })
    void run_badTable_isRefusedWithoutOutput(String rows, String message) {
        Run.of("nir", "run", graph("two-inputs"), "--spikes", table(rows), "-o", out())
                .refused(message);

        assertThat(out()).doesNotExist();
    }

    @Test
    void run_badRequest_isRefusedWithoutOutput() {
        Path input = table("1|1");

        Run.of("nir", "run", graph("unstable"), "--values", input, "--duration", "1s", "-o", out())
                .refused("grown without bound");
        Run.of("nir", "run", graph("formula"), "--spikes", input, "-o", input).refused("would replace the input");
        Run.of("nir", "run", graph("rates"), "-o", out()).refused("--duration");
        Run.of("nir", "run", graph("rates"), "--duration", "1s", "-o", out(), "--record", "li")
                .refused("'li' does not fire");
        Run.of("nir", "run", graph("rates"), "--duration", "1s", "--traces", out(), "--trace", "fc")
                .refused("named 'fc'");
        Run.of("nir", "run", graph("rates"), "--duration", "1s", "--euler", "--step", "20ms")
                .refused("diverge");
        Run.of("nir", "run", input, "--duration", "1s").refused("does not start as an HDF5 file");
        assertThat(out()).doesNotExist();
    }

    @Test
    void run_loneNode_getsItsPortsAndFiresAtTheRateOfItsEquation() {
        Run run = Run.of("nir", "run", graph("bare"), "--duration", "1s", "--step", "10us", "--json");

        assertThat(run.succeeded().json().at("/outputs/0/spike_counts/1").asInt())
                .isEqualTo((int) (1 / (0.01 * Math.log(2))));
        assertThat(run.err()).contains("holds 'v_floor'");
    }

    @Test
    void inspect_listsTheNodesInTheOrderOfFlowAndDoubtsTheStep() {
        JsonNode json = Run.of(
                        "inspect",
                        Prerequisites.data("nir/cnn/cnn_sinabs.nir"),
                        "--json",
                        "--report",
                        folder.resolve("cnn.html"))
                .succeeded()
                .json();

        assertThat(json.get("type").asText()).isEqualTo("nir");
        assertThat(json.get("neurons").asInt()).isEqualTo(2 * 16 * 16 * 16 + 8 * 8 * 8 + 256 + 10);
        assertThat(json.get("nodes").findValuesAsText("name")).containsSubsequence("input", "2", "9", "10", "output");
        assertThat(json.at("/notes/0").asText()).contains("suggests a step of 1 s");
        assertThat(folder.resolve("cnn.html")).content().contains("SumPool2d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynapse", "spikey"})
    void map_smallWeights_keepTheRatesOnTheTwin(String chip) throws IOException {
        JsonNode json = Run.of(
                        "nir",
                        "map",
                        graph("rates"),
                        "--chip",
                        chip,
                        "--spikes",
                        graphs.resolve("rates.in.csv"),
                        "-o",
                        folder,
                        "--json")
                .succeeded()
                .json();

        assertThat(json.get("layers"))
                .hasSize(2)
                .allSatisfy(layer -> assertThat(layer.get("chip_spikes").asInt())
                        .isGreaterThan(1000)
                        .isCloseTo(layer.get("ideal_spikes").asInt(), withinPercentage(35)));
        assertThat(json.get("approximations").toString())
                .contains("2 times as long", "instead of acting at once", "'li' is left to the host", "rounded");
        assertThat(Files.readAllLines(folder.resolve("places.csv"))).anyMatch(row -> row.startsWith("b,29,"));
        int spikes = json.findValues("chip_spikes").stream()
                .mapToInt(JsonNode::asInt)
                .sum();
        assertThat(Files.readAllLines(folder.resolve("spikes.csv"))).hasSize(1 + spikes);
        if (chip.equals("dynapse")) {
            Run.of("check", folder.resolve("network.txt")).succeeded();
            Run played = Run.of(
                    "emulate",
                    "--network",
                    folder.resolve("network.txt"),
                    "--biases",
                    folder.resolve("biases.txt"),
                    "--stimulus",
                    folder.resolve("stimulus-001.txt"),
                    "--isi-base",
                    90,
                    "--settle",
                    0,
                    "--duration",
                    "1.1s",
                    "-o",
                    out(),
                    "--json");
            assertThat(played.succeeded().json().get("spikes").asInt()).isCloseTo(spikes, withinPercentage(5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "wide, dynapse, CAM overflow in 2 of the 2 neurons of 'n'",
        "wide, spikey, driver",
        "analog, dynapse, the LIF node 'b' is driven by the CubaLI node 'a'",
        "formula, spikey, no IF"
    })
    void map_misfit_saysWhatAndWritesNothing(String name, String chip, String reason) {
        Run run = Run.of("nir", "map", graph(name), "--chip", chip, "-o", folder);

        assertThat(run.status()).isEqualTo(Subcommand.NOT_MET);
        assertThat(run.out()).contains(reason);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void export_board_runsAsTheTwinDoesAndIsReadByH5py() throws IOException {
        Path network = BoardFiles.real("tuned_reservoir.txt");
        Path biases = BoardFiles.real("tuned_bias.txt");
        Path file = folder.resolve("board.nir");
        JsonNode export = Run.of(
                        "nir",
                        "export",
                        "--network",
                        network,
                        "--biases",
                        biases,
                        "--chip-seed",
                        3,
                        "-o",
                        file,
                        "--json")
                .succeeded()
                .json();
        List<String> inputs =
                export.get("inputs").valueStream().map(JsonNode::asText).toList();
        NeuronAddress source = NeuronAddress.virtual(0, 20);
        Path stimulus = BoardFiles.write(
                folder.resolve("stimulus.txt"),
                Stream.generate(() -> GeneratorAddress.of(source).code() + ",200")
                        .limit(100)
                        .toArray(String[]::new));
        List<String> events = new ArrayList<>(List.of("time_ms,neuron"));
        IntStream.rangeClosed(1, 100).forEach(i -> events.add(2 * i + "," + inputs.indexOf(source.toString())));
        Path recording = folder.resolve("twin.csv");

        Run.of("nir", "run", file, "--spikes", table(String.join("|", events)), "--duration", "0.3s", "-o", out())
                .succeeded();
        Run.of(
                        "emulate",
                        "--network",
                        network,
                        "--biases",
                        biases,
                        "--chip-seed",
                        3,
                        "--stimulus",
                        stimulus,
                        "--isi-base",
                        900,
                        "--settle",
                        0,
                        "--duration",
                        "0.3s",
                        "-o",
                        recording)
                .succeeded();

        List<String> onTwin = cells(recording)
                .map(row -> row[0] + " "
                        + new NeuronAddress(
                                Integer.parseInt(row[1]), Integer.parseInt(row[2]), Integer.parseInt(row[3])))
                .toList();
        assertThat(cells(out())
                        .map(row -> Math.round(1e6 * Double.parseDouble(row[0])) + " "
                                + export.get("neurons")
                                        .get(Integer.parseInt(row[2]))
                                        .asText())
                        .toList())
                .hasSizeGreaterThan(100)
                .isEqualTo(onTwin);
        assertThat(export.get("lost").toString()).contains("DPI circuit", "refractory", "chip seed 3");
        assertThat(NirReference.run(folder, "check", file))
                .contains("neurons LIF " + export.get("neurons").size());
    }

    private static Stream<String[]> cells(Path table) throws IOException {
        return Files.readAllLines(table).stream().skip(1).map(row -> row.split(",", -1));
    }

    @Test
    void export_model_hasTheReservoirUnlessItIsSoftware() {
        Path file = folder.resolve("reservoir.nir");
        Run.of("nir", "export", MODELS.resolve("v1-esn.model"), "-o", file).refused("'esn'", "no spiking neurons");
        Run.of("nir", "export", "-o", file).refused("either a model");

        Run export = Run.of("nir", "export", MODELS.resolve("v1-chip.model"), "--target-dt", "0.5ms", "-o", file);

        assertThat(export.succeeded().out()).contains("2 input channels", "readouts stay behind");
        Path input = table("time_ms,neuron|"
                + String.join(
                        "|",
                        IntStream.range(0, 200)
                                .mapToObj(i -> 5 * i + "," + i / 20 % 2)
                                .toList()));
        JsonNode circuits = Run.of("nir", "run", file, "--spikes", input, "--json")
                .succeeded()
                .json();
        JsonNode nodes = Run.of("nir", "run", file, "--spikes", input, "--json", "--nodes-only")
                .succeeded()
                .json();
        assertThat(circuits.get("original").asBoolean()).isTrue();
        assertThat(nodes.get("original").asBoolean()).isFalse();
        int spikes = circuits.at("/layers/0/spikes").asInt();
        assertThat(nodes.at("/outputs/0/spike_counts")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isPositive()
                .isBetween(spikes / 2, 2 * spikes);
    }
}
