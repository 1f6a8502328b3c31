package dev.spiketwin.cli;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.model.ClassifierFile;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.ClassifierTrainer;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Feature;
import dev.spiketwin.learn.classify.Scaling;
import dev.spiketwin.report.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Learn the classes of a table's rows, and save the classifier.",
        footer = "  spiketwin classifier train iris.csv --label species --folds 5 -o iris.model")
final class ClassifierTrainCommand extends Subcommand {
    @Parameters(paramLabel = "TABLE.csv", description = "One sample on each row, with its class.")
    Path table;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            required = true,
            order = 1,
            description = "The file to write.")
    Path output;

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            order = 2,
            description = "The column of classes (default: one named label, class or the like, else the last).")
    @Nullable
    String label;

    @Option(names = "--ignore", paramLabel = "COLUMN", split = ",", order = 3, description = "Columns to leave out.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--folds",
            paramLabel = "K",
            order = 4,
            description = "Also estimate how well it does on new rows, by K-fold cross-validation.")
    @Nullable
    Integer folds;

    @Option(
            names = "--scaling",
            paramLabel = "HOW",
            order = 5,
            description = "How features are made comparable: relevance (default), range or none.")
    Scaling scaling = Scaling.RELEVANCE;

    @Option(
            names = "--receptors",
            paramLabel = "N",
            order = 6,
            description = "Virtual receptors (default: 10, or as many as fit beside the classes).")
    @Nullable
    Integer receptors;

    @Option(
            names = "--passes",
            paramLabel = "N",
            order = 7,
            description = "How often each row is presented (default: to suit the table's size).")
    @Nullable
    Integer passes;

    @Option(
            names = "--step",
            paramLabel = "T",
            converter = Seconds.class,
            order = 8,
            description = "The twin's time step (default: 1ms).")
    double stepSeconds = 1e-3;

    @Option(names = "--chip-seed", paramLabel = "N", order = 84, description = "The specimen of the chip (default: 1).")
    long chipSeed = 1;

    @Option(names = "--seed", paramLabel = "N", order = 85, description = "The wiring, order and noise (default: 1).")
    long seed = 1;

    @Mixin
    ClassifierTableOptions tableOptions;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        threads.count();
        OutputFile.requireNotAnInput(output, List.of(table));
        ClassifierTrainer trainer = trainer();
        Examples examples = tableOptions
                .reader(label, terminal()::warn)
                .withIgnored(ignored)
                .read(table);
        long startNanos = System.nanoTime();
        Classifier classifier = trainer.withProgress(terminal()).train(examples);
        double wallSeconds = 1e-9 * (System.nanoTime() - startNanos);
        ClassifierScores validation =
                folds == null ? null : ClassifierScores.of(trainer.crossValidate(examples, folds, threads.count()));
        ClassifierFile.write(output, classifier);
        Outcome outcome = new Outcome(
                output.toString(),
                examples.size(),
                classifier.labelName(),
                classifier.classes(),
                classifier.features().stream().map(Feature::toString).toList(),
                classifier.receptors().count(),
                Double.parseDouble(classifier.provenance().getOrDefault("biological_s", "NaN")),
                wallSeconds,
                validation);
        print(outcome, text(outcome));
        return DONE;
    }

    private ClassifierTrainer trainer() {
        ClassifierTrainer trainer = ClassifierTrainer.standard()
                .withScaling(scaling)
                .withStepMicros(Seconds.toStepMicros(stepSeconds))
                .withChipSeed(chipSeed)
                .withSeed(seed);
        trainer = receptors == null ? trainer : trainer.withReceptors(receptors);
        return passes == null ? trainer : trainer.withPasses(passes);
    }

    private String text(Outcome outcome) {
        ClassifierScores validation = outcome.crossValidation();
        return Texts.printable("Learned '" + outcome.label() + "' (" + String.join(", ", outcome.classes())
                        + ") from " + outcome.samples() + " rows of "
                        + outcome.features().size() + " features.")
                + "\n" + outcome.receptors() + " receptors; " + Numbers.format(outcome.biologicalS())
                + " s of biological time in " + Numbers.format(outcome.wallS(), 2) + " s.\n"
                + (validation == null ? "" : "\n" + folds + "-fold cross-validation: " + validation.text() + "\n")
                + "Model: " + output;
    }

    record Outcome(
            String model,
            int samples,
            String label,
            List<String> classes,
            List<String> features,
            int receptors,
            double biologicalS,
            double wallS,
            @Nullable ClassifierScores crossValidation) {}
}
