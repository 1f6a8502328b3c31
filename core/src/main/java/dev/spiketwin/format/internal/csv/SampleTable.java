package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Feature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table with one sample on each row, for training a classifier or for a trained one. */
public final class SampleTable {
    /** Text with more distinct values than this is a name or a remark. */
    static final int MAX_CATEGORIES = 20;

    private static final int NO_LABELS = -1;
    private static final int LEAST_ROWS_OF_A_COUNT = 10;

    private final Table table;
    private final SampleColumns columns;
    private long unlabelledRows;
    private long firstUnlabelledLine;

    private SampleTable(Table table) {
        this.table = table;
        columns = new SampleColumns(table);
    }

    /** Every usable column that is neither the label nor ignored becomes features. */
    public static Examples forTraining(Path file, Optional<String> label, List<String> ignored, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            return new SampleTable(table).discover(label, ignored);
        }
    }

    public static Examples forEvaluation(Path file, Classifier model, Optional<String> label, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            SampleTable reader = new SampleTable(table);
            int[] sources = reader.sourcesOf(model.features());
            int labels = reader.labelsBeside(sources, label, model.labelName());
            return reader.examples(
                    reader.cells(model.features(), sources, labels),
                    model.features(),
                    sources,
                    labels,
                    model.classes());
        }
    }

    public static double[][] forPrediction(Path file, List<Feature> features, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            SampleTable reader = new SampleTable(table);
            int[] sources = reader.sourcesOf(features);
            return reader.values(reader.cells(features, sources, NO_LABELS), features, sources);
        }
    }

    private Examples discover(Optional<String> labelName, List<String> ignoredNames) {
        int label = labelName.map(columns::require).orElseGet(columns::likelyLabels);
        Set<Integer> ignored = ignoredNames.stream().map(columns::require).collect(Collectors.toSet());
        int[] candidates = table.columns()
                .filter(column -> column != label && !ignored.contains(column))
                .toArray();
        SampleCells cells = read(
                IntStream.of(candidates).filter(this::isMeasurement).toArray(),
                IntStream.of(candidates)
                        .filter(column -> !isMeasurement(column))
                        .toArray(),
                label);
        List<Feature> features = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        for (int column : candidates) {
            List<Feature> own = featuresOf(column, cells);
            features.addAll(own);
            if (own.isEmpty() && !table.heading(column).name().isEmpty()) {
                unused.add(columns.name(column));
            }
        }
        if (features.isEmpty()) {
            throw InputException.in(
                    table.file(), "beside the labels in " + table.describe(label) + " there are no measurements");
        }
        warnIf(!unused.isEmpty(), "left out, as neither measurements nor categories: " + SampleColumns.listing(unused));
        int[] sources = features.stream()
                .map(Feature::column)
                .mapToInt(columns::require)
                .toArray();
        return examples(cells, features, sources, label, List.of());
    }

    private boolean isMeasurement(int column) {
        return columns.holdsNumbers(column) && !columns.identifiesRows(column);
    }

    private List<Feature> featuresOf(int column, SampleCells cells) {
        String name = columns.name(column);
        if (isMeasurement(column)) {
            return countsRows(cells.numbers(column)) ? List.of() : List.of(Feature.measurement(name));
        }
        List<String> categories = Spellings.unified(cells.texts(column), List.of()).stream()
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .toList();
        int count = categories.size();
        if (columns.identifiesRows(column) || count < 2 || count > Math.min(MAX_CATEGORIES, cells.size() / 2)) {
            return List.of();
        }
        // Of two categories, one says all.
        return categories.subList(count == 2 ? 1 : 0, count).stream()
                .map(category -> Feature.indicator(name, category))
                .toList();
    }

    private static boolean countsRows(double[] values) {
        return values.length >= LEAST_ROWS_OF_A_COUNT
                && (values[0] == 0 || values[0] == 1)
                && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }

    private int[] sourcesOf(List<Feature> features) {
        List<String> names = features.stream().map(Feature::column).distinct().toList();
        int[] found = columns.requireAll(names);
        return features.stream()
                .mapToInt(feature -> found[names.indexOf(feature.column())])
                .toArray();
    }

    private int labelsBeside(int[] sources, Optional<String> given, String trainedName) {
        int label = given.map(columns::require)
                .orElseGet(() -> columns.find(trainedName).orElseGet(columns::likelyLabels));
        if (IntStream.of(sources).anyMatch(source -> source == label)) {
            throw InputException.in(
                    table.file(),
                    "there is no column of labels beside the features; expected " + Texts.quote(trainedName));
        }
        return label;
    }

    private SampleCells cells(List<Feature> features, int[] sources, int label) {
        return read(sourcesWhere(features, sources, false), sourcesWhere(features, sources, true), label);
    }

    private static int[] sourcesWhere(List<Feature> features, int[] sources, boolean isCategory) {
        return IntStream.range(0, sources.length)
                .filter(i -> features.get(i).category().isPresent() == isCategory)
                .map(i -> sources[i])
                .distinct()
                .toArray();
    }

    private SampleCells read(int[] numberColumns, int[] textColumns, int label) {
        if (label == NO_LABELS) {
            return new SampleCells(table, numberColumns, textColumns, row -> true);
        }
        int[] withLabel =
                IntStream.concat(IntStream.of(textColumns), IntStream.of(label)).toArray();
        SampleCells cells = new SampleCells(table, numberColumns, withLabel, row -> isLabelled(row, label));
        warnIf(
                unlabelledRows > 0,
                "rows without a label are left out: " + unlabelledRows + ", the first on line " + firstUnlabelledLine);
        return cells;
    }

    private boolean isLabelled(Row row, int label) {
        boolean missing = SampleCells.isMissingText(row.cell(label));
        if (missing && unlabelledRows++ == 0) {
            firstUnlabelledLine = row.line();
        }
        return !missing;
    }

    private Examples examples(
            SampleCells cells, List<Feature> features, int[] sources, int label, List<String> classes) {
        List<String> labels = Spellings.unified(cells.texts(label), classes);
        Set<String> kept = Set.copyOf(labels);
        List<String> respelt = cells.texts(label).stream()
                .distinct()
                .filter(name -> !kept.contains(name))
                .toList();
        warnIf(
                classes.isEmpty() && !respelt.isEmpty(),
                "labels that differ only in case, a full stop or decimal zeros take their commonest spelling: "
                        + SampleColumns.listing(respelt));
        List<String> unknown = labels.stream()
                .distinct()
                .filter(name -> !classes.isEmpty() && !classes.contains(name))
                .toList();
        warnIf(!unknown.isEmpty(), "the model cannot predict these labels: " + SampleColumns.listing(unknown));
        return Examples.of(features, columns.name(label), values(cells, features, sources), labels);
    }

    private double[][] values(SampleCells cells, List<Feature> features, int[] sources) {
        double[][] rows = new double[cells.size()][features.size()];
        for (int i = 0; i < sources.length; i++) {
            int source = sources[i];
            double[] values = features.get(i)
                    .category()
                    .map(category -> indicator(cells.texts(source), category))
                    .orElseGet(() -> cells.numbers(source));
            for (int row = 0; row < rows.length; row++) {
                rows[row][i] = values[row];
            }
        }
        long incomplete = Arrays.stream(rows)
                .filter(row -> Arrays.stream(row).anyMatch(Double::isNaN))
                .count();
        warnIf(
                incomplete > 0,
                "values are missing in " + incomplete + " of " + rows.length
                        + " rows; the training data's medians stand in for them");
        return rows;
    }

    private static double[] indicator(List<String> texts, String category) {
        return Spellings.unified(texts, List.of(category)).stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : text.equals(category) ? 1 : 0)
                .toArray();
    }

    private void warnIf(boolean condition, String message) {
        if (condition) {
            table.options().warnings().accept(table.file() + ": " + message);
        }
    }
}
