package dev.spiketwin.format.internal.csv;

import java.util.List;

/**
 * One row of a table, without the empty cells at its end.
 *
 * @param written how many cells the line had, the empty ones included
 * @param ended whether a line end follows it
 */
record Row(long line, List<String> cells, int written, boolean isComment, boolean ended) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }
}
