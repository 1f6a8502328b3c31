package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.detect.keyword.Recognition;
import dev.spiketwin.format.keyword.KeywordFolder;
import dev.spiketwin.format.keyword.KeywordModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "classify",
        description = "Name the word in each WAV file. A bad file is reported, and the others are still done.",
        footer = "  spiketwin keywords classify digits.model first.wav second.wav")
final class KeywordsClassifyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that keywords train wrote.")
    Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "WAV", description = "Recordings of one word each.")
    List<Path> files;

    @Mixin
    ThreadsOption threads;

    /** A bad file has an error and no label. */
    record Answer(
            String file,
            @Nullable String label,
            double probability,
            Map<String, Double> probabilities,
            List<String> warnings,
            @Nullable String error) {}

    @Override
    public Integer call() {
        KeywordModel model = KeywordModelFile.read(modelFile);
        List<Answer> answers = Parallel.map(files, threads.count(), file -> answer(model, file));
        int status = DONE;
        List<String> lines = new ArrayList<>();
        for (Answer answer : answers) {
            answer.warnings().forEach(terminal()::warn);
            String error = answer.error();
            if (error == null) {
                lines.add(answer.file() + "\t" + answer.label() + "\t" + Columns.decimal(answer.probability(), 3));
            } else {
                status = terminal().fail(error);
            }
        }
        if (json || !lines.isEmpty()) {
            print(Map.of("recordings", answers), String.join("\n", lines));
        }
        return status;
    }

    private static Answer answer(KeywordModel model, Path file) {
        List<String> warnings = new ArrayList<>();
        try {
            Recognition word = model.classify(KeywordFolder.readFile(file, warnings::add), warnings::add);
            return new Answer(file.toString(), word.label(), word.probability(), word.probabilities(), warnings, null);
        } catch (InputException e) {
            return new Answer(file.toString(), null, Double.NaN, Map.of(), warnings, String.valueOf(e.getMessage()));
        }
    }
}
