package dev.spiketwin.cli;

import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_CAPACITANCE_PF;
import static dev.spiketwin.device.dynapse.CircuitConstant.REFRACTORY_CHARGE_PC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.format.internal.board.ResumableFit;
import dev.spiketwin.learn.fit.BoardExperiment;
import dev.spiketwin.learn.fit.TwinFitter;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A twin with altered constants stands in for a board. */
class CalibrateCommandTest {
    private static final Calibration STANDARD = Calibration.standard();
    private static final Calibration ALTERED = STANDARD.with(
                    MEMBRANE_CAPACITANCE_PF, 1.8 * STANDARD.get(MEMBRANE_CAPACITANCE_PF))
            .with(REFRACTORY_CHARGE_PC, 0.5 * STANDARD.get(REFRACTORY_CHARGE_PC));
    private static final CoreAddress CORE = new CoreAddress(0, 1);
    private static final DynapseConfig CONFIG = new DynapseConfig(
            IntStream.range(0, 96)
                    .mapToObj(i -> new Connection(Markers.UP, SynapseType.FAST_EXCITATORY, 1 + i % 12, CORE.neuron(i)))
                    .toList(),
            BoardBiases.SILENT.with(
                    CORE,
                    BiasSolver.of(STANDARD)
                            .withSynapse(SynapseType.FAST_EXCITATORY, 2e-3, 0.4)
                            .biases()));
    private static final Stimulus PULSE =
            Stimulus.regular(Markers.UP, 150, 1500).lasting(400_000);
    private static final long CLOCK_MICROS = 1_234_567;

    @TempDir
    Path folder;

    private static Spikes response(Calibration calibration, Stimulus stimulus) {
        DynapseTwin twin =
                DynapseTwin.builder().calibration(calibration).chipSeed(77).build(CONFIG);
        twin.inject(stimulus.events());
        return twin.advanceTo(stimulus.durationMicros());
    }

    @BeforeEach
    void record() {
        NetworkFile.of(CONFIG.connections()).write(folder.resolve("network.txt"));
        BiasFile.of(CONFIG.biases()).write(folder.resolve("biases.txt"), warning -> {});
        StimulusFile.of(PULSE.programs(900).get(0)).write(folder.resolve("pulse.txt"));
        AedatWriter.write(folder.resolve("run.aedat"), response(ALTERED, PULSE).shifted(CLOCK_MICROS));
    }

    private Run calibrate(Object... more) {
        Stream<Object> files = Stream.of(
                "calibrate",
                "--recording",
                folder.resolve("run.aedat"),
                "--network",
                folder.resolve("network.txt"),
                "--biases",
                folder.resolve("biases.txt"),
                "--stimulus",
                folder.resolve("pulse.txt"),
                "--isi-base",
                900);
        return Run.of(Stream.concat(files, Stream.of(more)).toArray());
    }

    @Test
    void recoversAlteredConstants_judgedOnAnUnseenStimulus() {
        Path output = folder.resolve("board.json");
        Path report = folder.resolve("fit.html");
        JsonNode outcome = calibrate(
                        "--only",
                        "membrane_capacitance_pf,refractory_charge_pc",
                        "--rounds",
                        5,
                        "-o",
                        output,
                        "--report",
                        report,
                        "--json")
                .succeeded()
                .json();
        assertThat(outcome.get("misfit_after").asDouble())
                .isLessThan(outcome.get("misfit_before").asDouble());
        assertThat(report).content().contains("Misfit after", "refractory_charge_pc");
        assertThat(ResumableFit.checkpointOf(output)).doesNotExist();

        Stimulus sparse = Stimulus.poisson(Markers.UP, 25, 4_000_000, 3);
        double truth = response(ALTERED, sparse).size();
        assertThat((double) response(CalibrationFile.read(output).calibration(), sparse)
                        .size())
                .isCloseTo(truth, withinPercentage(12));
        assertThat(response(STANDARD, sparse).size() / truth).isGreaterThan(1.3);
    }

    @Test
    void interruptedFit_resumesToTheSameResult_onAnyThreadCount() {
        TwinFitter fitter = new TwinFitter(
                        List.of(BoardExperiment.of("run", CONFIG, PULSE.events(), response(ALTERED, PULSE), 0)))
                .only(List.of(MEMBRANE_CAPACITANCE_PF));
        Path output = folder.resolve("board.json");
        ResumableFit fit = new ResumableFit(fitter, Map.of("seed", "1"), output);
        Progress interrupting = (stage, done, total) -> {
            if (done == 1) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> fit.run(STANDARD, 2, interrupting, note -> {}))
                .isInstanceOf(CancellationException.class);
        assertThat(output).doesNotExist();
        assertThatThrownBy(() -> new ResumableFit(fitter, Map.of("seed", "2"), output)
                        .run(STANDARD, 2, Progress.IGNORED, note -> {}))
                .hasMessageContaining("other inputs or settings");

        List<String> notes = new ArrayList<>();
        Calibration resumed = fit.run(STANDARD, 2, Progress.IGNORED, notes::add);
        assertThat(notes).singleElement().asString().startsWith("Resuming after round 1");
        assertThat(resumed)
                .isEqualTo(fitter.threads(2).fit(2, state -> {}).calibration())
                .isNotEqualTo(STANDARD);
    }

    @Test
    void badRequests_nameTheirCause() {
        calibrate("-o", folder.resolve("biases.txt")).refused("would replace the input");
        calibrate("-o", folder.resolve("x.json"), "--span", "1s", "--span", "2s")
                .refused("--span is given 2 times");
        calibrate("-o", folder.resolve("x.json"), "--start", "1h").refused("ends before the stimulus starts");
        calibrate("-o", folder.resolve("x.json"), "--calibration", folder.resolve("network.txt"))
                .refused("not a calibration");
    }
}
