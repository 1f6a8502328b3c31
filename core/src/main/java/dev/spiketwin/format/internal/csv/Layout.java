package dev.spiketwin.format.internal.csv;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a table's first rows apart: a title or notes, the headings, a row of units, and then the data. */
final class Layout {
    private static final int MAX_VOTES = 50;
    private static final int LEAST_ROWS_OF_WORDS = 4;
    private static final Pattern STATED_RATE =
            Pattern.compile("(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|fs)(?:[ _]?\\(?hz\\)?)?[ :=,;\\t\"]+"
                    + "(\\d{1,9}(?:[.,](?!\\d{3}\\b)\\d{1,9})?)(?: ?(?:hz|hertz)\\b| *$)");

    private final List<Row> rows;
    private final List<Row> comments;
    private final int dataWidth;
    private final int[] valueColumns;
    private final int headerAt;
    private final int dataAt;

    Layout(List<Row> head) {
        rows = head.stream().filter(row -> !row.isComment() && row.width() > 0).toList();
        comments = head.stream().filter(Row::isComment).toList();
        List<Row> voters = rows.subList(rows.size() - Math.min(MAX_VOTES, (rows.size() + 1) / 2), rows.size());
        dataWidth = voters.stream()
                .mapToInt(Row::width)
                .sorted()
                .skip(voters.size() / 2)
                .findFirst()
                .orElse(0);
        valueColumns = IntStream.range(0, dataWidth)
                .filter(column -> holdsValues(voters, column))
                .toArray();
        int firstNamed = IntStream.range(0, rows.size())
                .filter(i -> namesTime(i) && !isUnits(i))
                .findFirst()
                .orElse(-1);
        int firstClean = IntStream.range(firstNamed + 1, rows.size())
                .filter(i -> isClean(rows.get(i)))
                .findFirst()
                .orElse(rows.size());
        if (rows.size() >= LEAST_ROWS_OF_WORDS && dataWidth > 1 && valueColumns.length == 0 && holdsOnlyWords()) {
            int first = (int)
                    rows.stream().takeWhile(row -> row.width() < dataWidth).count();
            headerAt = recursBelow(first) ? -1 : first;
            dataAt = headerAt < 0 ? first : first + 1;
        } else {
            headerAt = findHeader(firstClean, firstNamed >= 0);
            dataAt = headerAt >= 0 ? headerAt + (isUnits(headerAt + 1) ? 2 : 1) : firstRowOfData(firstClean);
        }
    }

    private boolean holdsOnlyWords() {
        return rows.stream().allMatch(Layout::hasNoValues);
    }

    /** In a table of words alone, no number shows where the data starts. Headings are the words that never come again. */
    private boolean recursBelow(int index) {
        Row first = rows.get(index);
        long recurring = IntStream.range(0, dataWidth)
                .filter(column -> rows.stream()
                        .skip(index + 1L)
                        .anyMatch(row -> row.cell(column).equals(first.cell(column))))
                .count();
        return 2 * recurring > dataWidth;
    }

    /** Whether a column has numbers or times at least as often as text. */
    static boolean holdsValues(List<Row> rows, int column) {
        long values = rows.stream()
                .filter(row -> Delimiters.isValue(row.cell(column)))
                .count();
        return values > 0
                && values
                        >= rows.stream().filter(row -> isText(row.cell(column))).count();
    }

    static boolean isText(String cell) {
        return !Numbers.isMissing(cell) && !Delimiters.isValue(cell);
    }

    List<Row> data() {
        return rows.subList(dataAt, rows.size());
    }

    /** One for each column; {@link Heading#NONE} where there is no heading. */
    List<Heading> headings() {
        Row none = new Row(0, List.of(), 0, false, true);
        Row header = headerAt >= 0 ? rows.get(headerAt) : commentedHeader(none);
        Row units = headerAt >= 0 && dataAt > headerAt + 1 ? rows.get(headerAt + 1) : none;
        int width = header.width() > 0
                ? Math.max(header.width(), Math.min(dataWidth, header.written()))
                : Math.max(
                        dataWidth, data().stream().mapToInt(Row::written).min().orElse(0));
        return IntStream.range(0, width)
                .mapToObj(column -> Heading.of(header.cell(column), units.cell(column)))
                .toList();
    }

    /** The rate that a note above the table gives, such as "Sample rate: 360 Hz"; NaN if none does. */
    double statedRateHz() {
        for (List<Row> notes : List.of(comments, rows.subList(0, dataAt))) {
            for (Row note : notes) {
                Matcher rate = STATED_RATE.matcher(String.join(" ", note.cells()));
                if (rate.find()) {
                    return Double.parseDouble(rate.group(1).replace(',', '.'));
                }
            }
        }
        return Double.NaN;
    }

    /** 0 if there are no headings. */
    long lastHeadingLine() {
        return headerAt < 0 ? 0 : rows.get(dataAt - 1).line();
    }

    /** How many rows were passed over with no headings to show where the table starts. */
    int unexplainedRows() {
        return headerAt < 0 ? dataAt : 0;
    }

    private int findHeader(int firstClean, boolean named) {
        for (int i = firstClean - 1; i >= 0; i--) {
            Row row = rows.get(i);
            boolean fits = row.width() >= dataWidth || coversValueColumns(row);
            if (!isUnits(i) && (named ? namesTime(i) : fits && hasNoValues(row) && !isNote(row) && !isFaultyData(i))) {
                return i;
            }
        }
        return !rows.isEmpty() && isNumberedHeader(rows.get(0)) ? 0 : -1;
    }

    /** NumPy and gnuplot write the headings as a comment. */
    private Row commentedHeader(Row none) {
        long firstLine = data().isEmpty() ? Long.MAX_VALUE : data().get(0).line();
        return comments.stream()
                .filter(row -> row.line() == firstLine - 1 && row.width() == dataWidth && hasNoValues(row))
                .filter(row -> row.cells().stream().noneMatch(cell -> cell.contains(":") || cell.contains("=")))
                .findFirst()
                .orElse(none);
    }

    /** A row that is mostly numbers is data with a fault, which must be reported and not passed over. */
    private int firstRowOfData(int firstClean) {
        int first = firstClean;
        while (first > 0 && 2 * countValues(rows.get(first - 1)) > valueColumns.length) {
            first--;
        }
        return first;
    }

    private boolean namesTime(int index) {
        Row row = rows.get(index);
        boolean dataFollows = index + 1 < rows.size() && isClean(rows.get(index + 1)) && row.width() == dataWidth;
        IntStream columns = valueColumns.length > 0 ? IntStream.of(valueColumns) : IntStream.range(0, row.width());
        return columns.anyMatch(column -> Heading.of(row.cell(column), "").namesTime())
                && (hasNoValues(row) || (dataFollows && hasOnlyNumberedColumns(row)));
    }

    private boolean isUnits(int index) {
        if (index < 1 || index >= rows.size()) {
            return false;
        }
        Row row = rows.get(index);
        Row above = rows.get(index - 1);
        if (!hasNoValues(row) || !hasOnlyNumberedColumns(above) || !coversValueColumns(above)) {
            return false;
        }
        boolean timeHasUnit = IntStream.range(0, row.width())
                .anyMatch(column -> Heading.of(above.cell(column), "").namesTime()
                        && Units.isOfTime(Heading.of("", row.cell(column)).unit()));
        boolean belowTimeHeading =
                above.cells().stream().anyMatch(cell -> Heading.of(cell, "").namesTime());
        return timeHasUnit
                || (belowTimeHeading
                        && valueColumns.length > 2
                        && row.cells().stream().noneMatch(Layout::hasDigit))
                || row.cells().stream()
                        .allMatch(cell -> Numbers.isMissing(cell) || Units.isKnown(cell) || cell.matches("[(\\[].*"));
    }

    /** The first column may be an index without a name. */
    private boolean coversValueColumns(Row row) {
        return IntStream.of(valueColumns)
                .allMatch(column -> !row.cell(column).isEmpty() || (column == 0 && row.width() > 1));
    }

    /** Such as "Lead,I" above a single column. */
    private boolean isNote(Row row) {
        return dataWidth == 1 && row.width() == 1 && row.cell(0).matches(".*[,:=].*");
    }

    /** Such as "about 0.31" below the heading of a single column. */
    private boolean isFaultyData(int index) {
        return index > 0 && dataWidth == 1 && rows.get(index).cell(0).matches("(?s).*(?:\\d[.,]\\d|\\d{3}).*");
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    private boolean isClean(Row row) {
        return countValues(row) > 0 && IntStream.of(valueColumns).noneMatch(column -> isText(row.cell(column)));
    }

    private long countValues(Row row) {
        return IntStream.of(valueColumns)
                .filter(column -> Delimiters.isValue(row.cell(column)))
                .count();
    }

    /** What pandas writes for columns without names: ",0,1". */
    private static boolean isNumberedHeader(Row row) {
        return row.width() > 1
                && IntStream.range(0, row.width()).allMatch(i -> row.cell(i).equals(i == 0 ? "" : "" + (i - 1)));
    }

    private static boolean hasOnlyNumberedColumns(Row row) {
        return row.cells().stream().allMatch(cell -> !Delimiters.isValue(cell) || cell.matches("\\d{1,4}"));
    }

    private static boolean hasNoValues(Row row) {
        return row.cells().stream().noneMatch(Delimiters::isValue);
    }
}
