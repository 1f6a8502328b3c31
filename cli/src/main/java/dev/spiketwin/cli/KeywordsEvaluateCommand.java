package dev.spiketwin.cli;

import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.learn.classify.ConfusionMatrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score a keyword model on a folder of labelled WAV files.",
        footer = "  spiketwin keywords evaluate digits.model fsdd --only theo,yweweler")
final class KeywordsEvaluateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that keywords train wrote.")
    Path modelFile;

    @Parameters(index = "1", paramLabel = "FOLDER", description = "Labelled as for training.")
    Path folder;

    @Mixin
    KeywordFolderOptions recordings;

    @Mixin
    ThreadsOption threads;

    record Word(String label, double recall, double precision, Map<String, Long> takenFor) {}

    record Scores(long recordings, double accuracy, double balancedAccuracy, List<Word> words) {}

    @Override
    public Integer call() {
        KeywordModel model = KeywordModelFile.read(modelFile);
        ConfusionMatrix confusion = model.evaluate(
                recordings.read(folder, terminal()::warn), threads.count(), terminal(), terminal()::warn);
        List<Word> words = confusion.classes().stream()
                .sorted()
                .map(label -> word(label, confusion, model.labels()))
                .toList();
        double balanced = words.stream()
                .mapToDouble(Word::recall)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        Scores scores = new Scores(confusion.total(), confusion.accuracy(), balanced, words);
        print(scores, text(scores, model.labels()));
        return DONE;
    }

    private static Word word(String label, ConfusionMatrix confusion, List<String> answers) {
        Map<String, Long> takenFor = new LinkedHashMap<>();
        answers.forEach(answer -> takenFor.put(answer, confusion.count(label, answer)));
        return new Word(label, confusion.recall(label), confusion.precision(label), takenFor);
    }

    private static String text(Scores scores, List<String> answers) {
        List<String> heading = new ArrayList<>(List.of("Word", "Recall", "Precision", "Taken for"));
        heading.addAll(answers);
        Columns table = new Columns().row(heading);
        for (Word word : scores.words()) {
            List<String> cells = new ArrayList<>(
                    List.of(word.label(), Columns.decimal(word.recall(), 3), Columns.decimal(word.precision(), 3), ""));
            word.takenFor().values().forEach(count -> cells.add(count.toString()));
            table.row(cells);
        }
        return table.text() + "\nAccuracy " + Columns.decimal(scores.accuracy(), 3) + " on " + scores.recordings()
                + " recordings; " + Columns.decimal(scores.balancedAccuracy(), 3) + " with every label counted equally";
    }
}
