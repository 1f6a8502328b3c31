package dev.spiketwin.format.csv;

import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.format.internal.csv.SampleTable;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Prediction;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the tables that a classifier learns from and works on, and writes its answers. Immutable. */
public final class ClassifierCsv {
    private final Optional<String> label;
    private final List<String> ignored;
    private final TableOptions options;

    private ClassifierCsv(Optional<String> label, List<String> ignored, Charset codePage, Consumer<String> warnings) {
        this.label = label;
        this.ignored = List.copyOf(ignored);
        options = new TableOptions(Double.NaN, Double.NaN, codePage, warnings);
    }

    /** Finds the label column by itself, and drops warnings. */
    public static ClassifierCsv defaults() {
        return new ClassifierCsv(Optional.empty(), List.of(), Encodings.LEGACY, message -> {});
    }

    /** Receives what is left out or has to be assumed. */
    public ClassifierCsv withWarnings(Consumer<String> receiver) {
        return new ClassifierCsv(label, ignored, options.codePage(), receiver);
    }

    /** By default the labels are in a column with a name such as "label" or "class", else in the last that suits. */
    public ClassifierCsv withLabel(String column) {
        return new ClassifierCsv(Optional.of(column), ignored, options.codePage(), options.warnings());
    }

    /** Keeps these columns out of training. */
    public ClassifierCsv withIgnored(List<String> columns) {
        return new ClassifierCsv(label, columns, options.codePage(), options.warnings());
    }

    /** For tables that are not Unicode. The default is windows-1252. */
    public ClassifierCsv withCodePage(Charset codePage) {
        return new ClassifierCsv(label, ignored, codePage, options.warnings());
    }

    /** Examples to train on. Columns of numbers and of a few recurring words are features; identifiers are not. */
    public Examples read(Path file) {
        return SampleTable.forTraining(file, label, ignored, options);
    }

    /** Examples to evaluate a classifier on. Its columns are found by name. */
    public Examples read(Path file, Classifier classifier) {
        return SampleTable.forEvaluation(file, classifier, label, options);
    }

    /** A sample for every row, with the classifier's features in its order. Labels are not needed. */
    public double[][] readSamples(Path file, Classifier classifier) {
        return SampleTable.forPrediction(file, classifier.features(), options);
    }

    /** Writes {@code row,label,score}, with rows counted from 1. The file appears whole or not at all. */
    public static void write(Path file, List<Prediction> predictions) {
        RowWriter.write(file, List.of("row", "label", "score"), rows -> {
            for (int i = 0; i < predictions.size(); i++) {
                String name = predictions.get(i).label();
                rows.whole(i + 1L);
                // As text, a class such as -1 would be guarded against being taken for a formula.
                if (name.matches("[-+]\\d{1,9}(?:\\.\\d{1,6})?")) {
                    rows.number(Double.parseDouble(name));
                } else {
                    rows.text(name);
                }
                rows.number(Math.rint(1e3 * predictions.get(i).score()) / 1e3).endRow();
            }
        });
    }
}
