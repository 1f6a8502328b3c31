package dev.spiketwin.cli;

import static dev.spiketwin.cli.BoardFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.signal.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmulateCommandTest {
    @TempDir
    Path folder;

    private Path network;
    private Path biases;
    private Path stimulus;
    private Path output;

    @BeforeEach
    void writeFiles() {
        network = write(folder.resolve("net.txt"), "U04C00N001->3-4-U00C00N001", "U04C00N001->3-1-U00C01N005");
        stimulus = write(folder.resolve("stimulus.txt"), "79,10000", "79,10000", "64,5000");
        biases = folder.resolve("biases.txt");
        output = folder.resolve("run.aedat");
        BiasSolver quiet = BiasSolver.of(Calibration.standard()).withSynapse(SynapseType.FAST_EXCITATORY, 0.02, 0.2);
        BiasFile.of(BoardBiases.SILENT
                        .with(new CoreAddress(0, 0), Markers.BIASES)
                        .with(new CoreAddress(0, 1), quiet.biases()))
                .write(biases, warning -> {});
    }

    private Run emulate(Object... more) {
        List<Object> args = new ArrayList<>(
                List.of("emulate", "--network", network, "--biases", biases, "-o", output, "--settle", "0.2s"));
        args.addAll(List.of(more));
        return Run.of(args.toArray());
    }

    private Run play(Object... more) {
        List<Object> args = new ArrayList<>(List.of("--stimulus", stimulus, "--isi-base", 900));
        args.addAll(List.of(more));
        return emulate(args.toArray());
    }

    /** When the marker neuron fired, rounded down to 50 ms. */
    private long[] answersMillis() {
        return Arrays.stream(AedatReader.of(output).read(warning -> {}).timesMicrosOf(1))
                .map(micros -> micros / 50_000 * 50)
                .distinct()
                .toArray();
    }

    @Test
    void timeZero_isTheStartOfTheStimulus() {
        Run run = play("--duration", "0.5s", "--json").succeeded();

        assertThat(answersMillis()).containsExactly(100, 200);
        assertThat(run.json().get("spikes").asInt())
                .isEqualTo(AedatReader.of(output).read(warning -> {}).size());
        assertThat(run.err()).isEmpty();
    }

    @Test
    void stimuli_playInTurnOrOverAndOver() {
        play("--stimulus", stimulus, "--pause", "50ms").succeeded();
        assertThat(answersMillis()).containsExactly(100, 200, 400, 500);

        play("--repeat", "--duration", "650ms").succeeded();
        assertThat(answersMillis()).containsExactly(100, 200, 350, 450, 600);
    }

    @Test
    void addressesAlone_needTheirFixedInterval() {
        write(stimulus, "79");
        play("--duration", "0.1").refused("stimulus.txt", "--interval");
        assertThat(play("--interval", 1000, "--repeat", "--duration", "35ms", "--json")
                        .json()
                        .get("input_events")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void equalSeeds_giveEqualFilesWithOrWithoutTheScope() throws IOException {
        play("--chip-seed", 5).succeeded();
        byte[] first = Files.readAllBytes(output);
        play("--chip-seed", 5, "--scope", "U00C00N001", "--threads", 2).succeeded();
        assertThat(output).hasBinaryContent(first);
    }

    @Test
    void chipSeedAndCalibration_changeTheTraces() throws IOException {
        List<String> traces = new ArrayList<>();
        for (String choice : List.of("--chip-seed=1", "--chip-seed=2", "--calibration=nominal")) {
            play(choice, "--duration", "0.15", "--scope", "U0C1N5", "--scope-step", "10ms")
                    .succeeded();
            traces.add(Files.readString(folder.resolve("run.scope.csv")));
        }
        assertThat(traces).doesNotHaveDuplicates();
    }

    @Test
    void scope_showsASynapseDecayingWithItsTimeConstant() {
        play("--duration", "0.2", "--scope", "U0-C1-N5", "--scope-step", "1ms").succeeded();
        Signal current = Records.open(folder.resolve("run.scope.csv")).channel("U00C01N005_fast_excitatory_pa");
        double[] picoamps = new double[200];

        assertThat(current.open(0).read(picoamps)).isEqualTo(200);
        double rest = picoamps[99];
        assertThat(picoamps[101]).isGreaterThan(rest + 0.1);
        // Mismatch moves this neuron's time constant away from the 20 ms of the typical one.
        assertThat(20 / Math.log((picoamps[105] - rest) / (picoamps[125] - rest)))
                .isCloseTo(20, withinPercentage(50));
    }

    @Test
    void lineThatBreaksALimit_isSkippedWithAWarning() {
        write(network, "U04C00N001->3-4-U00C00N001", "U04C00N001->1-61-U00C00N001");
        assertThat(play().succeeded().err()).contains("net.txt, line 2: CAM overflow", "skipped");
        assertThat(answersMillis()).containsExactly(100, 200);
    }

    @Test
    void likelyMistakes_areWarnedOf() {
        write(biases, "U0-C0-IF_DC_P-7-0-true");
        write(stimulus, "143,10000", "143,10000");
        assertThat(play("--duration", "150ms").succeeded().err())
                .contains("not every bias of [U0-C0, U0-C1]", "no connection listens", "last 1 events are not played");
    }

    @Test
    void badRequests_leaveNoFile() {
        emulate("--stimulus", stimulus, "--duration", 1).refused("--isi-base");
        emulate().refused("--duration");
        play("--scope", "N5").refused("'N5' is not a neuron");
        play("--scope", "U4C0N1").refused("virtual");
        play("--scope", "U0C0N1", "--scope-step", "150us").refused("multiple");
        play("--scope", "U0C0N1", "--scope-output", stimulus).refused("would replace the input");
        assertThat(output).doesNotExist();
    }
}
