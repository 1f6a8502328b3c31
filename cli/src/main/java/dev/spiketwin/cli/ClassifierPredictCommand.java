package dev.spiketwin.cli;

import dev.spiketwin.format.csv.ClassifierCsv;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Prediction;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Give each row of a table its class.",
        footer = "  spiketwin classifier predict iris.model flowers.csv -o species.csv")
final class ClassifierPredictCommand extends Subcommand {
    @Mixin
    ClassifierModelOptions model;

    @Parameters(index = "1", paramLabel = "TABLE.csv", description = "Has the model's columns, in any order.")
    Path table;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F.csv",
            required = true,
            order = 1,
            description = "Where to write row,label,score.")
    Path output;

    @Mixin
    ClassifierTableOptions tableOptions;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        OutputFile.requireNotAnInput(output, List.of(model.file, table));
        Classifier classifier = model.load();
        double[][] samples = tableOptions.reader(null, terminal()::warn).readSamples(table, classifier);
        long startNanos = System.nanoTime();
        List<Prediction> predictions = classifier.predict(samples, threads.count(), terminal());
        double wallSeconds = 1e-9 * (System.nanoTime() - startNanos);
        ClassifierCsv.write(output, predictions);
        Map<String, Integer> counts = new LinkedHashMap<>();
        classifier.classes().forEach(name -> counts.put(name, 0));
        predictions.forEach(prediction -> counts.merge(prediction.label(), 1, Integer::sum));
        Columns lines = new Columns();
        counts.forEach((name, count) -> lines.row(name, count.toString()));
        print(
                new Outcome(
                        output.toString(),
                        samples.length,
                        counts,
                        samples.length * classifier.secondsPerSample(),
                        wallSeconds),
                lines.text() + "Wrote " + samples.length + " rows to " + output);
        return DONE;
    }

    record Outcome(String output, int samples, Map<String, Integer> counts, double biologicalS, double wallS) {}
}
