package dev.spiketwin.format.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Score;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.board.NetworkCheck;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoardExportTest {
    private static final Excerpt ECG = Excerpt.of(SyntheticEcg.seeded(1)
            .withDurationSeconds(90)
            .withVentricularBeats(0.25)
            .generate());
    private static final Trainer TRAINER = Trainer.forTargets("V").withThreads(1);

    private static Model model;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @BeforeAll
    static void train() {
        model = TRAINER.train(ECG.between(0, 30));
    }

    @Test
    void anotherSpecimen_standsInForTheBoard() {
        BoardExport export = BoardExport.of(model);
        List<Path> files = export.writeConfiguration(folder);
        BoardExport.Part part = export.writeStimuli(ECG, folder, warnings::add).get(0);
        DynapseTwin board = DynapseTwin.builder()
                .chipSeed(99)
                .build(new DynapseConfig(
                        NetworkFile.read(files.get(0)).connections(),
                        BiasFile.read(files.get(1)).biases()));
        board.inject(StimulusFile.read(part.file()).program().events(900).shifted(1_234_560));
        Path recorded = folder.resolve("board.aedat");
        AedatWriter.write(recorded, board.advanceTo(92_000_000).shifted(2_100_000_000));

        BoardRecording recording = BoardRecording.read(List.of(recorded), warnings::add);
        Model retrained = TRAINER.like(model).train(recording.attachTo(ECG.between(0, 55)));
        Score score =
                retrained.evaluate(recording.attachTo(ECG.between(55, 89))).score();

        assertThat(NetworkCheck.of(files.subList(0, 1)).breaches()).isEmpty();
        assertThat(recording.isOfNetwork(retrained)).isTrue();
        assertThat(score.truePositives()).isGreaterThan(5);
        assertThat(score.f1()).isGreaterThan(0.9);
        assertThat(score.missedEvents()).isZero();
        assertThat(score.eventPrecision()).isGreaterThan(0.95);
        assertThat(warnings).isEmpty();
    }

    @Test
    void olderFilesInTheFolder_areSparedAndMentioned() throws IOException {
        Path leftover = Files.writeString(folder.resolve("stimulus-002.txt"), "79,1");
        Path input = Files.writeString(folder.resolve("biases.txt"), "an input");
        BoardExport export = BoardExport.of(model).sparing(List.of(input));

        assertThat(export.writeStimuli(ECG.between(0, 2), folder, warnings::add))
                .hasSize(1);
        assertThat(warnings).singleElement().asString().contains(leftover + " is left from an earlier export");
        assertThatThrownBy(() -> export.writeConfiguration(folder)).hasMessageContaining("would replace the input");
        assertThat(input).hasContent("an input");
    }

    @Test
    void reservoirInSoftware_cannotBeExported() {
        Model none = TRAINER.withReservoir(ReservoirKind.NONE).train(ECG.between(0, 30));
        assertThatThrownBy(() -> BoardExport.of(none)).hasMessageContaining("'none', which does not run on the chip");
    }
}
