package dev.spiketwin.report;

import dev.spiketwin.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table for a {@link Report}. Columns of numbers are aligned to the right. */
public final class Table {
    private static final Pattern NUMERIC = Pattern.compile("|n/a|[-+≤≥<>]? ?[\\d.∞].{0,24}");
    private static final int LONGEST_UNBROKEN = 14;

    private final List<String> headings;
    private final List<List<Cell>> rows = new ArrayList<>();
    private String caption = "";

    private Table(List<String> headings) {
        this.headings = headings;
    }

    public static Table withColumns(String... headings) {
        return new Table(List.of(headings));
    }

    /** A cell for {@link #row} that stands out as a success. */
    public static Object good(Object value) {
        return new Cell(cell(value).text(), "good");
    }

    /** A cell for {@link #row} that stands out as a failure. */
    public static Object bad(Object value) {
        return new Cell(cell(value).text(), "bad");
    }

    /** A line under the table. */
    public Table caption(String text) {
        caption = text;
        return this;
    }

    /** Adds a cell for each column. Numbers are shown as by {@link Numbers#format(double)}, null as an empty cell. */
    public Table row(@Nullable Object... cells) {
        if (cells.length != headings.size()) {
            throw new InputException(
                    "a row has " + cells.length + " cells; expected one for each of the columns " + headings);
        }
        rows.add(Arrays.stream(cells).map(Table::cell).toList());
        return this;
    }

    String html() {
        List<String> alignments = IntStream.range(0, headings.size())
                .mapToObj(column -> isNumeric(column) ? "number" : "words")
                .toList();
        StringBuilder html = new StringBuilder("<figure class=\"table\"><div class=\"scroll\"><table><thead>");
        appendRow(html, "th", headings.stream().map(Table::cell).toList(), alignments);
        html.append("</thead><tbody>");
        rows.forEach(row -> appendRow(html, "td", row, alignments));
        return html + "</tbody></table></div>" + Html.element("figcaption", "caption", caption) + "</figure>";
    }

    private boolean isNumeric(int column) {
        return column > 0
                && rows.stream()
                        .allMatch(row -> NUMERIC.matcher(row.get(column).text()).matches());
    }

    private static void appendRow(StringBuilder html, String tag, List<Cell> cells, List<String> alignments) {
        html.append("<tr>");
        for (int column = 0; column < cells.size(); column++) {
            Cell cell = cells.get(column);
            boolean isShort = tag.equals("td") && cell.text().length() <= LONGEST_UNBROKEN;
            String style = (alignments.get(column) + (isShort ? " short " : " ") + cell.styleClass()).strip();
            html.append("<" + tag + " class=\"" + style + "\">" + Html.escape(cell.text()) + "</" + tag + ">");
        }
        html.append("</tr>\n");
    }

    private static Cell cell(@Nullable Object value) {
        if (value instanceof Cell cell) {
            return cell;
        }
        if (value instanceof Long || value instanceof Integer) {
            return new Cell(String.format(Locale.ROOT, "%,d", ((Number) value).longValue()), "");
        }
        if (value instanceof Number number) {
            return new Cell(Numbers.format(number.doubleValue()), "");
        }
        return new Cell(value == null ? "" : value.toString(), "");
    }

    private record Cell(String text, String styleClass) {}
}
