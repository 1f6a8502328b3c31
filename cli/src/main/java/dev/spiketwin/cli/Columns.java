package dev.spiketwin.cli;

import dev.spiketwin.format.internal.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Text in columns that line up. */
final class Columns {
    private final List<List<String>> rows = new ArrayList<>();

    /** A number with fixed decimals, or a dash if there is none. */
    static String decimal(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    Columns row(String... cells) {
        return row(List.of(cells));
    }

    /** Control characters are replaced, so that a name from a file cannot steer the terminal. */
    Columns row(List<String> cells) {
        rows.add(cells.stream().map(Texts::printable).toList());
        return this;
    }

    String text() {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                line.append(row.get(column))
                        .append(" ".repeat(width(column) - row.get(column).length() + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private int width(int column) {
        return rows.stream()
                .mapToInt(row -> column < row.size() ? row.get(column).length() : 0)
                .max()
                .orElse(0);
    }
}
