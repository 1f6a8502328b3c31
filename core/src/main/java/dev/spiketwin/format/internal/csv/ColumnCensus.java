package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import org.jspecify.annotations.Nullable;

/** Counts what a column holds over the whole table, because its first rows may all be empty. */
final class ColumnCensus {
    private final Table table;
    private final int column;
    private long numbers;
    private long texts;
    private long empties;
    private long rows;
    private @Nullable InputException firstText;

    ColumnCensus(Table table, int column) {
        this.table = table;
        this.column = column;
    }

    int column() {
        return column;
    }

    void add(Row row) {
        String cell = row.cell(column);
        rows++;
        if (cell.isEmpty()) {
            empties++;
        } else if (!Double.isNaN(table.numberOrNaN(row, column))) {
            numbers++;
        } else if (!Numbers.isMissing(cell)) {
            // A number that cannot be read here still makes this a column of numbers.
            if (Numbers.isNumber(cell)) {
                numbers++;
            } else {
                texts++;
            }
            firstText = firstText == null ? table.badCell(row, column, "a number") : firstText;
        }
    }

    boolean isEmpty() {
        return empties == rows;
    }

    /** Under a heading for labels: text, or numbers on a few rows only. */
    boolean holdsLabels() {
        return table.heading(column).labelRank() >= 0 && !isEmpty() && (texts > 0 || 2 * empties > rows);
    }

    /** A column of numbers with some text in it is a channel with a fault. */
    boolean isChannel() {
        if (isEmpty() || holdsLabels() || texts > numbers) {
            return false;
        }
        if (firstText != null) {
            throw firstText;
        }
        return true;
    }
}
