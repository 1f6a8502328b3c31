package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.TextLines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns lines into rows, after looking ahead for the delimiter. */
final class Rows {
    static final int MAX_COLUMNS = 16_384;
    private static final int MAX_HEAD_CHARS = 1 << 19;

    /** A remark, a code fence or Excel's separator line, but not a spreadsheet's error value. */
    private static final Pattern COMMENT = Pattern.compile("(?i)#(?![A-Z/0]+[!?]|N/A|NV\\b)|```|\"?sep=");

    private final TextLines lines;
    private final Deque<Line> pending = new ArrayDeque<>();
    private final char delimiter;
    private Line last = new Line(0, "", true);
    private long rowChars;
    private long lastHeadLine;

    private record Line(long number, String text, boolean ended) {}

    Rows(TextLines lines, int headLines) {
        this.lines = lines;
        for (int chars = 0; pending.size() < headLines && chars < MAX_HEAD_CHARS; ) {
            String text = lines.next();
            if (text == null) {
                break;
            }
            chars += text.length() + 1;
            if (!text.isBlank() || !pending.isEmpty()) {
                pending.add(new Line(lines.lineNumber(), text, lines.lineEnded()));
            }
        }
        delimiter = Delimiters.of(pending.stream().map(Line::text).toList());
    }

    /** Continues after the head that another pass over the same file has read. */
    Rows(TextLines lines, Rows earlier) {
        this.lines = lines;
        delimiter = earlier.delimiter;
        lastHeadLine = earlier.lastHeadLine;
        for (long line = 0; line < lastHeadLine; line++) {
            advance();
        }
    }

    static boolean isComment(String line) {
        return !line.isEmpty()
                && line.charAt(0) != '-'
                && !Character.isDigit(line.charAt(0))
                && COMMENT.matcher(line).lookingAt();
    }

    char delimiter() {
        return delimiter;
    }

    /** The rows of the lines that were looked at, comments included. */
    List<Row> head() {
        List<Row> head = new ArrayList<>();
        while (!pending.isEmpty()) {
            Row row = next();
            if (row != null) {
                head.add(row);
            }
        }
        lastHeadLine = last.number();
        return head;
    }

    /** The next row, even a blank one; null at the end. */
    @Nullable
    Row next() {
        if (!advance()) {
            return null;
        }
        long line = last.number();
        String text = last.text();
        boolean comment = isComment(text);
        rowChars = 0;
        List<String> cells = comment
                ? Cells.splitAlone(text.startsWith("#") ? text.substring(1) : "", delimiter)
                : Cells.split(text, delimiter, () -> continuation(line));
        int written = cells.size();
        // In a single column, "" is how a missing value differs from a blank line.
        int kept = written == 1 && text.equals("\"\"") ? 1 : 0;
        while (cells.size() > kept && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        if (cells.size() > MAX_COLUMNS) {
            throw lines.error("there are " + cells.size() + " columns; expected at most " + MAX_COLUMNS);
        }
        return new Row(line, cells, written, comment, last.ended());
    }

    private String continuation(long firstLine) {
        rowChars += last.text().length() + 1;
        if (rowChars > TextLines.MAX_LINE_CHARS || !advance()) {
            throw InputException.atLine(lines.file(), firstLine, "a quote opens here and is never closed");
        }
        return last.text();
    }

    private boolean advance() {
        if (!pending.isEmpty()) {
            last = pending.remove();
            return true;
        }
        String text = lines.next();
        if (text != null) {
            last = new Line(lines.lineNumber(), text, lines.lineEnded());
        }
        return text != null;
    }
}
