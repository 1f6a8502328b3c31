package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.format.board.BoardRecording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --recording} option, which puts a real board's spikes in place of the twin's. */
final class RecordingOption {
    @Option(
            names = "--recording",
            paramLabel = "F.aedat",
            order = 40,
            description = "What a board recorded while it played the exported stimuli. Repeat for several files.")
    List<Path> files = new ArrayList<>();

    private @Nullable BoardRecording recording;

    /** The excerpt with the board's spikes if there is a recording, else as it is. */
    Excerpt attachTo(Excerpt excerpt, Consumer<String> warnings) {
        if (files.isEmpty()) {
            return excerpt;
        }
        if (recording == null) {
            recording = BoardRecording.read(files, warnings);
        }
        return recording.attachTo(excerpt);
    }

    /** Refuses an attached recording of another network than a model's. */
    void requireNetworkOf(Model model, String advice) {
        if (recording != null && !recording.isOfNetwork(model)) {
            throw new InputException(files.get(0) + " was recorded from another network than this model's; " + advice);
        }
    }
}
