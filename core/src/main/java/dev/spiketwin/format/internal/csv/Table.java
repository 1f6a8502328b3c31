package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.Numbers.Mark;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data rows of a table, one at a time. Its dialect is settled from its first lines, so every pass agrees. */
final class Table implements AutoCloseable {
    private static final int HEAD_LINES = 1000;

    private final TextLines lines;
    private final TableOptions options;
    private final Rows rows;
    private final Layout layout;
    private final List<Heading> headings = new ArrayList<>();
    private final Mark[] marks;
    private int nextOfHead;
    private long lastLine;
    private long firstBlankLine;

    Table(TextLines lines, int headLines, TableOptions options) {
        this.lines = lines;
        this.options = options;
        rows = new Rows(lines, headLines);
        layout = new Layout(rows.head());
        for (Heading heading : layout.headings()) {
            String typed = head().isEmpty() ? "" : Numbers.unitOf(head().get(0).cell(headings.size()));
            headings.add(heading.unit().isEmpty() ? new Heading(heading.name(), typed) : heading);
        }
        if (headings.isEmpty()) {
            throw InputException.in(file(), "the file is empty");
        }
        marks = DecimalMarks.of(head(), width(), rows.delimiter());
        lastLine = layout.lastHeadingLine();
    }

    private Table(Table earlier) {
        options = earlier.options;
        lines = TextLines.open(earlier.file(), options.codePage());
        rows = new Rows(lines, earlier.rows);
        layout = earlier.layout;
        headings.addAll(earlier.headings);
        marks = earlier.marks;
    }

    static Table open(Path file, TableOptions options) {
        TextLines lines = TextLines.open(file, options.codePage());
        try {
            return new Table(lines, HEAD_LINES, options);
        } catch (InputException e) {
            lines.close();
            throw e;
        }
    }

    /** Starts another pass, which shares what this one found out. */
    Table reopen() {
        return new Table(this);
    }

    Path file() {
        return lines.file();
    }

    TableOptions options() {
        return options;
    }

    int width() {
        return headings.size();
    }

    IntStream columns() {
        return IntStream.range(0, width());
    }

    Heading heading(int column) {
        return headings.get(column);
    }

    /** The first data rows, which {@link #next} returns as well. */
    List<Row> head() {
        return layout.data();
    }

    boolean holdsValues(int column) {
        return Layout.holdsValues(head(), column);
    }

    /** The column whose heading most surely means labels. */
    OptionalInt namedLabelColumn() {
        return columns()
                .filter(column -> heading(column).labelRank() >= 0)
                .boxed()
                .sorted(Comparator.comparing(this::holdsValues)
                        .thenComparing(column -> heading(column).labelRank()))
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    double statedRateHz() {
        return layout.statedRateHz();
    }

    /** Whether {@link #next} has a line to work on without waiting for input. */
    boolean isReady() {
        return nextOfHead < head().size() || lines.hasLineWaiting();
    }

    /** The next row that is neither blank nor a comment; null at the end. */
    @Nullable
    Row next() {
        Row row = nextOfHead < head().size() ? head().get(nextOfHead++) : rows.next();
        while (row != null && (row.isComment() || row.width() == 0)) {
            row = rows.next();
        }
        if (row != null) {
            check(row);
        }
        return row;
    }

    /** A cell's value; NaN if it is missing, and also if it is text, which {@link #number} refuses. */
    double numberOrNaN(Row row, int column) {
        String cell = row.cell(column);
        double value = Numbers.parse(cell, marks[column]);
        if (!Double.isNaN(value) || cell.isEmpty()) {
            return value;
        }
        boolean ownUnit = Numbers.unitOf(cell).equals(heading(column).unit());
        return ownUnit ? numberBeforeUnit(row, column) : Double.NaN;
    }

    double numberBeforeUnit(Row row, int column) {
        return Numbers.parse(Numbers.withoutUnit(row.cell(column)), marks[column]);
    }

    /** A cell's value; NaN if it says that it is missing. */
    double number(Row row, int column) {
        double value = numberOrNaN(row, column);
        if (Double.isNaN(value) && !Numbers.isMissing(row.cell(column))) {
            throw badCell(row, column, "a number");
        }
        return value;
    }

    String text(Row row, int column) {
        return Normalizer.normalize(row.cell(column), Normalizer.Form.NFC);
    }

    InputException badCell(Row row, int column, String expected) {
        String cell = row.cell(column);
        boolean ambiguous =
                marks[column] == Mark.UNKNOWN && Numbers.isNumber(cell) && Double.isNaN(numberBeforeUnit(row, column));
        return error(
                row,
                describe(column) + " is " + (cell.isEmpty() ? "empty" : Texts.quote(cell))
                        + (ambiguous
                                ? ", which may have decimals or thousands; save it without thousands separators and"
                                        + " with commas between cells"
                                : "; expected " + expected));
    }

    InputException error(Row row, String problem) {
        return InputException.atLine(file(), row.line(), problem);
    }

    String describe(int column) {
        String name = heading(column).name();
        return name.isEmpty() ? "column " + (column + 1) : "column " + Texts.quote(name);
    }

    /** Whether the two unnamed cells of each row, such as 36,8, could as well be one number. */
    boolean mayBeOneColumn() {
        return rows.delimiter() == ','
                && headings.equals(List.of(Heading.NONE, Heading.NONE))
                && head().stream().allMatch(row -> String.join(",", row.cells()).matches("-?\\d+,\\d+"));
    }

    /** The first line passed over between two rows of data; 0 if none. */
    long firstBlankLine() {
        return firstBlankLine;
    }

    /** Reports what had to be assumed in the rows read so far. */
    void warnOfAssumptions() {
        Consumer<String> warnings = options.warnings();
        if (lines.firstLegacyLine() > 0 && options.codePage().equals(Encodings.LEGACY)) {
            warnings.accept(file() + ", line " + lines.firstLegacyLine() + ": the text is not UTF-8 and was read as "
                    + Encodings.LEGACY + "; if letters look wrong, save it as UTF-8 or give its --encoding");
        }
        if (layout.unexplainedRows() > 0 && !head().isEmpty()) {
            warnings.accept(file() + ": the text above line " + head().get(0).line()
                    + " was taken for notes; a row of headings would mark where the table starts");
        }
    }

    @Override
    public void close() {
        lines.close();
    }

    private void check(Row row) {
        if (row.width() > width() && rows.delimiter() != Cells.SPACES) {
            throw error(
                    row,
                    "there are " + row.width() + " cells; expected " + width()
                            + (rows.delimiter() == ',' ? " (decimal commas need quotes, or ';' between cells)" : ""));
        }
        if (!row.ended()
                && !head().isEmpty()
                && row.written() < Math.min(width(), head().get(0).written())) {
            throw error(row, "the last row has " + row.written() + " of " + width() + " cells; the file is truncated");
        }
        if (firstBlankLine == 0 && lastLine > 0 && row.line() > lastLine + 1) {
            firstBlankLine = lastLine + 1;
        }
        lastLine = row.line();
    }
}
