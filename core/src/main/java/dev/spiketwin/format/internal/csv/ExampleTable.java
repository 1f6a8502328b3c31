package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.Texts;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table with the measurements and the class of one example on each row. */
public record ExampleTable(List<String> featureNames, String labelName, List<double[]> rows, List<String> labels) {
    private static final int MIN_WORD_CHARS = 3;
    private static final int MAX_ROWS = 500_000;
    private static final long MAX_VALUES = 10_000_000;

    public static ExampleTable read(Path file, Optional<String> labelName, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            int label = labelName.map(name -> named(table, name)).orElseGet(() -> likelyLabels(table));
            int[] features = featureColumns(table, label);
            List<double[]> rows = new ArrayList<>();
            List<String> labels = new ArrayList<>();
            LabelPool pool = new LabelPool(file);
            for (Row row = table.next(); row != null; row = table.next()) {
                if (rows.size() >= Math.min(MAX_ROWS, MAX_VALUES / features.length)) {
                    throw table.error(row, "expected at most " + MAX_ROWS + " rows and " + MAX_VALUES + " values");
                }
                rows.add(measurements(table, row, features));
                if (row.cell(label).isEmpty()) {
                    throw table.badCell(row, label, "a label");
                }
                labels.add(pool.add(table.text(row, label)));
            }
            table.warnOfAssumptions();
            return new ExampleTable(
                    Arrays.stream(features)
                            .mapToObj(column -> name(table, column))
                            .toList(),
                    name(table, label),
                    rows,
                    inOneSpelling(labels, table));
        }
    }

    /** "Setosa" and "setosa." are one class, but "a" and "A" are two. */
    private static List<String> inOneSpelling(List<String> labels, Table table) {
        Map<String, Long> counts = labels.stream()
                .collect(Collectors.groupingBy(label -> label, LinkedHashMap::new, Collectors.counting()));
        Map<String, String> commonest = counts.keySet().stream()
                .collect(Collectors.toMap(
                        ExampleTable::fold,
                        label -> label,
                        BinaryOperator.maxBy(Comparator.comparing(label -> counts.getOrDefault(label, 0L)))));
        Map<String, String> spellings = new HashMap<>();
        counts.keySet().forEach(label -> spellings.put(label, commonest.getOrDefault(fold(label), label)));
        counts.keySet().stream()
                .filter(label -> !label.equals(spellings.get(label)))
                .findFirst()
                .ifPresent(label -> table.options()
                        .warnings()
                        .accept(table.file()
                                + ": labels that differ only in case or a full stop, such as " + Texts.quote(label)
                                + ", take their commonest spelling"));
        return labels.stream()
                .map(label -> spellings.getOrDefault(label, label))
                .toList();
    }

    private static String fold(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).replaceFirst("\\.$", "");
        return plain.length() < MIN_WORD_CHARS ? plain : plain.toLowerCase(Locale.ROOT);
    }

    private static int[] featureColumns(Table table, int label) {
        int[] features = table.columns()
                .filter(column -> column != label && table.holdsValues(column) && !isRowNumber(table, column))
                .toArray();
        if (features.length == 0) {
            throw InputException.in(table.file(), "there are no rows of numbers; expected measurements and a label");
        }
        String unused = table.columns()
                .filter(column -> column != label && Arrays.binarySearch(features, column) < 0)
                .filter(column -> !table.heading(column).name().isEmpty())
                .mapToObj(table::describe)
                .collect(Collectors.joining(", "));
        if (!unused.isEmpty()) {
            table.options().warnings().accept(table.file() + ": left out, as not measurements: " + unused);
        }
        return features;
    }

    private static double[] measurements(Table table, Row row, int[] columns) {
        double[] values = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            values[i] = table.numberOrNaN(row, columns[i]);
            if (Double.isNaN(values[i])) {
                throw table.badCell(row, columns[i], "a number");
            }
        }
        return values;
    }

    /** In a table sorted by class, a row's number would give its class away. */
    private static boolean isRowNumber(Table table, int column) {
        Heading heading = table.heading(column);
        boolean othersNamed =
                table.columns().anyMatch(other -> !table.heading(other).name().isEmpty());
        return heading.numbersRows() && column == 0 && othersNamed;
    }

    /** The column named for labels, else the first whose text recurs, else the last. */
    private static int likelyLabels(Table table) {
        IntStream recurring = table.columns().filter(column -> {
            long distinct = table.head().stream()
                    .map(row -> row.cell(column))
                    .distinct()
                    .count();
            return !table.holdsValues(column)
                    && distinct < table.head().size()
                    && table.head().stream().anyMatch(row -> !row.cell(column).isEmpty());
        });
        int last = table.head().isEmpty()
                ? 0
                : Math.min(table.width(), table.head().get(0).width()) - 1;
        return IntStream.concat(table.namedLabelColumn().stream(), recurring)
                .findFirst()
                .orElse(last);
    }

    private static int named(Table table, String wanted) {
        return table.columns()
                .filter(column -> Heading.of(name(table, column), "")
                        .key()
                        .equals(Heading.of(wanted, "").key()))
                .findFirst()
                .orElseThrow(() -> InputException.in(
                        table.file(),
                        "there is no column " + Texts.quote(wanted) + "; the columns are "
                                + table.columns()
                                        .mapToObj(column -> Texts.quote(name(table, column)))
                                        .collect(Collectors.joining(", "))));
    }

    private static String name(Table table, int column) {
        String name = table.heading(column).name();
        return name.isEmpty() ? "column " + (column + 1) : name;
    }
}
