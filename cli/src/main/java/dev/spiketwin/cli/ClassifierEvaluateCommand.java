package dev.spiketwin.cli;

import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Examples;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score a classifier against the labels of a table.",
        footer = "  spiketwin classifier evaluate iris.model held-out.csv")
final class ClassifierEvaluateCommand extends Subcommand {
    @Mixin
    ClassifierModelOptions model;

    @Parameters(index = "1", paramLabel = "TABLE.csv", description = "Labelled rows that the model was not trained on.")
    Path table;

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            order = 1,
            description = "The column of classes (default: as in training).")
    @Nullable
    String label;

    @Mixin
    ClassifierTableOptions tableOptions;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        Classifier classifier = model.load();
        Examples examples = tableOptions.reader(label, terminal()::warn).read(table, classifier);
        if (classifier.wasTrainedOn(examples)) {
            terminal()
                    .warn(
                            table
                                    + " is the training table, so these scores flatter; use other rows, or train with --folds 5");
        }
        ClassifierScores scores = ClassifierScores.of(classifier.evaluate(examples, threads.count(), terminal()));
        print(scores, scores.text());
        return DONE;
    }
}
