package dev.spiketwin.cli;

import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.format.keyword.KeywordFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and label the recordings of a folder. */
final class KeywordFolderOptions {
    @Option(
            names = "--labels",
            paramLabel = "folders|names",
            order = 20,
            description = "Take labels from sub-folders (yes/1.wav) or from the start of names (yes_1.wav)"
                    + " (default: folders if the files are in any).")
    KeywordFolder.@Nullable Labels labels;

    @Option(
            names = "--only",
            paramLabel = "TEXT",
            split = ",",
            order = 21,
            description = "Use only the files whose path in the folder contains one of these, such as a speaker.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--skip",
            paramLabel = "TEXT",
            split = ",",
            order = 22,
            description = "Leave out the files whose path in the folder contains one of these.")
    List<String> skip = new ArrayList<>();

    List<Utterance> read(Path folder, Consumer<String> warnings) {
        KeywordFolder source = KeywordFolder.of(folder).withFilter(this::keeps).withWarnings(warnings);
        return (labels == null ? source : source.withLabels(labels)).read();
    }

    private boolean keeps(String path) {
        return (only.isEmpty() || only.stream().anyMatch(path::contains))
                && skip.stream().noneMatch(path::contains);
    }
}
