package dev.spiketwin.format.internal.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Splits a line into cells (RFC 4180, leniently), and spells text as a cell so that it splits back unchanged. */
public final class Cells {
    /** Stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    /** No line holds this, so each line is one cell. */
    static final char NO_DELIMITER = '\n';

    private static final Pattern SPACE = Pattern.compile("[ \\t]+");

    /** What a spreadsheet would compute. A lone sign, such as the beat label "+", is no formula. */
    private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r\\n]|\\s*+[-+=@].).*", Pattern.DOTALL);

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"'\\t\\r\\n]|^[\\h#]|\\h$");

    private Cells() {}

    /** A formula gets an apostrophe in front, which makes spreadsheets show it as text. */
    public static String escape(String text) {
        String safe = FORMULA.matcher(text).matches() ? "'" + text : text;
        return safe.isEmpty() || NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** Asks for more lines while a quoted cell is open. */
    static List<String> split(String firstLine, char delimiter, Supplier<String> nextLine) {
        if (delimiter == SPACES) {
            return words(firstLine);
        }
        List<String> cells = new ArrayList<>();
        String line = firstLine;
        for (int at = 0; at <= line.length(); ) {
            int end = endOfCell(line, delimiter, at);
            String cell = trim(line, at, end);
            // A lone quote at the end of a line is the beat label for a comment.
            if (cell.startsWith("\"") && (cell.length() > 1 || end < line.length())) {
                StringBuilder text = new StringBuilder();
                int close = unquote(line, line.indexOf('"', at) + 1, text);
                while (close < 0) {
                    line = nextLine.get();
                    close = unquote(line, 0, text.append('\n'));
                }
                end = endOfCell(line, delimiter, close);
                cell = text.append(trim(line, close, end)).toString();
            } else if (cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'")) {
                cell = cell.substring(1, cell.length() - 1).strip();
            }
            cells.add(cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell);
            at = end + 1;
        }
        return cells;
    }

    /** Splits one line by itself, closing any open quote. */
    static List<String> splitAlone(String line, char delimiter) {
        return split(line, delimiter, () -> "\"");
    }

    private static List<String> words(String line) {
        List<String> cells = new ArrayList<>();
        for (String word : SPACE.split(line.strip(), -1)) {
            // "Sample #" and "Time (s)" are one heading each.
            boolean continues = !cells.isEmpty()
                    && (word.equals("#") || word.matches("[(\\[]\\D.*[)\\]]"))
                    && cells.get(cells.size() - 1).matches("\\p{L}[\\p{L}\\d_]+");
            boolean quoted = word.length() > 2 && word.startsWith("\"") && word.endsWith("\"");
            String cell = quoted ? word.substring(1, word.length() - 1) : word;
            cells.add(continues ? cells.remove(cells.size() - 1) + " " + cell : cell);
        }
        return cells;
    }

    /** Appends quoted text, and returns the index after the closing quote; -1 if the line ends first. */
    private static int unquote(String line, int from, StringBuilder text) {
        int at = from;
        while (at < line.length()) {
            char c = line.charAt(at++);
            if (c == '"' && !line.startsWith("\"", at++)) {
                return at - 1;
            }
            text.append(c);
        }
        return -1;
    }

    private static int endOfCell(String line, char delimiter, int from) {
        int end = line.indexOf(delimiter, from);
        return end < 0 ? line.length() : end;
    }

    private static String trim(String line, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isSpace(line.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(line.charAt(end - 1))) {
            end--;
        }
        return line.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && Character.isSpaceChar(c));
    }
}
