package dev.spiketwin.format.internal.csv;

import dev.spiketwin.format.internal.csv.Numbers.Mark;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells from a table's first rows whether each column has decimal points or decimal commas. */
final class DecimalMarks {
    private static final int MAX_CELLS = 20_000;

    private DecimalMarks() {}

    /** A column goes by its own numbers, else by the other columns, else by the custom of the delimiter. */
    static Mark[] of(List<Row> head, int width, char delimiter) {
        List<Row> rows = head.subList(0, Math.min(head.size(), 1 + MAX_CELLS / width));
        List<List<String>> columns = IntStream.range(0, width)
                .mapToObj(column -> rows.stream()
                        .map(row -> row.cell(column))
                        .filter(Numbers::isNumber)
                        .toList())
                .toList();
        List<Set<Mark>> proven = columns.stream().map(DecimalMarks::proven).toList();
        Set<Mark> anywhere = proven.stream().flatMap(Set::stream).collect(Collectors.toSet());
        Mark fallback = anywhere.size() == 1
                ? anywhere.iterator().next()
                : customary(columns.stream().flatMap(List::stream).toList(), delimiter);
        return proven.stream()
                .map(own -> own.isEmpty()
                        ? fallback
                        : own.size() == 1 ? own.iterator().next() : Mark.UNKNOWN)
                .toArray(Mark[]::new);
    }

    /** A column that rises from 999 to 1,000 proves its mark as well as 0.5 does. */
    private static Set<Mark> proven(List<String> numbers) {
        Set<Mark> marks = numbers.stream()
                .map(Numbers::markOf)
                .filter(mark -> mark != Mark.UNKNOWN)
                .collect(Collectors.toSet());
        if (marks.isEmpty() && rises(numbers, Mark.POINT) != rises(numbers, Mark.COMMA)) {
            return Set.of(rises(numbers, Mark.POINT) ? Mark.POINT : Mark.COMMA);
        }
        return marks;
    }

    private static boolean rises(List<String> numbers, Mark mark) {
        return numbers.size() > 3
                && IntStream.range(1, numbers.size())
                        .allMatch(i -> Numbers.parse(numbers.get(i), mark) >= Numbers.parse(numbers.get(i - 1), mark));
    }

    private static Mark customary(List<String> numbers, char delimiter) {
        boolean commas = numbers.stream().anyMatch(cell -> cell.contains(","));
        boolean points = numbers.stream().anyMatch(cell -> cell.contains("."));
        // 995 beside 1.011 looks like thousands, and 1.995 beside 2.011 does not.
        boolean mayBeThousands = numbers.stream().anyMatch(cell -> cell.matches("-?\\d{3}"));
        if (mayBeThousands && (commas || (points && delimiter == ';'))) {
            return Mark.UNKNOWN;
        }
        return commas || (delimiter == ';' && !points) ? Mark.COMMA : Mark.POINT;
    }
}
