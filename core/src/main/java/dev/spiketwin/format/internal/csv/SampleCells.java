package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Chosen columns of a table, held in memory: numbers with NaN, and text with "", where a value is missing. */
final class SampleCells {
    private static final int MAX_ROWS = 500_000;
    private static final long MAX_VALUES = 10_000_000;

    private final int[] placeOfColumn;
    private final List<double[]> numbers = new ArrayList<>();
    private final List<String[]> texts = new ArrayList<>();
    private final Map<String, String> sharedTexts = new HashMap<>();

    /** Reads the rows that pass a test, to the end of the table. */
    SampleCells(Table table, int[] numberColumns, int[] textColumns, Predicate<Row> keep) {
        placeOfColumn = new int[table.width()];
        for (int[] columns : List.of(numberColumns, textColumns)) {
            for (int place = 0; place < columns.length; place++) {
                placeOfColumn[columns[place]] = place;
            }
        }
        long maxRows = Math.min(MAX_ROWS, MAX_VALUES / Math.max(1, numberColumns.length + textColumns.length));
        for (Row row = table.next(); row != null; row = table.next()) {
            if (size() >= maxRows) {
                throw table.error(row, "expected at most " + MAX_ROWS + " rows and " + MAX_VALUES + " values");
            }
            if (keep.test(row)) {
                add(table, row, numberColumns, textColumns);
            }
        }
        table.warnOfAssumptions();
        if (numbers.isEmpty()) {
            throw InputException.in(table.file(), "there are no rows of data; expected one sample on each row");
        }
    }

    private void add(Table table, Row row, int[] numberColumns, int[] textColumns) {
        numbers.add(Arrays.stream(numberColumns)
                .mapToDouble(column -> number(table, row, column))
                .toArray());
        texts.add(Arrays.stream(textColumns)
                .mapToObj(column -> isMissingText(row.cell(column)) ? "" : table.text(row, column))
                .map(text -> sharedTexts.computeIfAbsent(text, first -> first))
                .toArray(String[]::new));
    }

    private static double number(Table table, Row row, int column) {
        double value = table.number(row, column);
        if (Double.isInfinite(value)) {
            throw table.badCell(row, column, "a finite number");
        }
        return value;
    }

    // Fewer than for numbers: "none" and "-" may well name a class.
    static boolean isMissingText(String cell) {
        return List.of("", "?", "NA", "N/A", "#N/A", "NaN", "nan", "<NA>").contains(cell);
    }

    int size() {
        return numbers.size();
    }

    double[] numbers(int column) {
        return numbers.stream().mapToDouble(row -> row[placeOfColumn[column]]).toArray();
    }

    List<String> texts(int column) {
        return texts.stream().map(row -> row[placeOfColumn[column]]).toList();
    }
}
