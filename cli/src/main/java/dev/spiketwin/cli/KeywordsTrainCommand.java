package dev.spiketwin.cli;

import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.detect.keyword.KeywordTrainer;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Learn the words in a folder of labelled WAV files, one word a file.",
        footer = {
            "  spiketwin keywords train fsdd --skip theo,yweweler -o digits.model",
            "  spiketwin keywords train fsdd --keyword 7 --neurons 10 -o seven.model"
        })
final class KeywordsTrainCommand extends Subcommand {
    private static final int MOST_NEURONS_NAMED = 20;

    @Parameters(paramLabel = "FOLDER", description = "Holds yes/1.wav, no/1.wav... or yes_1.wav, no_1.wav...")
    Path folder;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            order = 1,
            description = "The file to write.")
    Path output;

    @Option(
            names = "--keyword",
            paramLabel = "WORD",
            order = 2,
            description = "Tell this word from the rest, which become 'other' (default: tell all words apart).")
    @Nullable
    String keyword;

    @Option(
            names = "--layers",
            paramLabel = "LAYER",
            split = ",",
            order = 3,
            description = "Any of formants, tde, ei_1 and ei_2 (default: formants,tde).")
    @Nullable
    List<Layer> layers;

    @Option(names = "--neurons", paramLabel = "N", order = 4, description = "Prune the readout to this many neurons.")
    @Nullable
    Integer neurons;

    @Option(
            names = "--parts",
            paramLabel = "N",
            order = 5,
            description = "Count spikes in this many equal parts of the word (default: 4).")
    @Nullable
    Integer parts;

    @Option(
            names = "--chip-seed",
            paramLabel = "N",
            order = 81,
            description = "Picks the mismatch of the E-I layers (default: 1).")
    long chipSeed = 1;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 82,
            description = "Picks the altered copies that training adds (default: 1).")
    long seed = 1;

    @Mixin
    KeywordFolderOptions recordings;

    @Mixin
    ThreadsOption threads;

    record Trained(
            String model,
            int recordings,
            List<String> labels,
            @Nullable String keyword,
            List<String> neurons) {}

    @Override
    public Integer call() {
        KeywordTrainer trainer = trainer();
        List<Utterance> utterances = recordings.read(folder, terminal()::warn);
        OutputFile.requireNotAnInput(
                output,
                utterances.stream().flatMap(each -> each.file().stream()).toList());
        KeywordModel model = trainer.train(utterances);
        KeywordModelFile.write(output, model);
        List<String> names = model.neurons();
        String named = names.size() > MOST_NEURONS_NAMED ? "" : ": " + String.join(", ", names);
        Columns text = new Columns()
                .row("Recordings", String.valueOf(utterances.size()))
                .row("Labels", String.join(", ", model.labels()))
                .row("Neurons", names.size() + named);
        print(
                new Trained(output.toString(), utterances.size(), model.labels(), keyword, names),
                text.text() + "Wrote " + output);
        return DONE;
    }

    private KeywordTrainer trainer() {
        KeywordTrainer trainer = KeywordTrainer.standard()
                .withChipSeed(chipSeed)
                .withSeed(seed)
                .withThreads(threads.count())
                .withProgress(terminal())
                .withWarnings(terminal()::warn);
        trainer = keyword == null ? trainer : trainer.withKeyword(keyword);
        trainer = layers == null ? trainer : trainer.withLayers(layers);
        trainer = neurons == null ? trainer : trainer.withNeurons(neurons);
        return parts == null ? trainer : trainer.withParts(parts);
    }
}
