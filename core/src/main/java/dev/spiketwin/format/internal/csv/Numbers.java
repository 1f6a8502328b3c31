package dev.spiketwin.format.internal.csv;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people type them and as spreadsheets export them. */
final class Numbers {
    private static final int MAX_CHARS = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3})*([.,]\\d*)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern UNIT_AT_END = Pattern.compile("(.*\\d[-)]?) ?([\\p{L}%\u00B0]+)");
    private static final Set<String> NOT_A_NUMBER = Set.of(
            "nan",
            "-nan",
            "na",
            "n/a",
            "<na>",
            "null",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "-infinity",
            "#n/a",
            "#nv",
            "#div/0!",
            "#value!",
            "#num!",
            "#ref!",
            "#name?",
            "#null!",
            "lead off",
            "lead-off",
            "leadoff");
    private static final Set<String> PLACEHOLDERS = Set.of("", "-", "--", "---", "?", ".", "none", "\u2013", "\u2014");

    /** The decimal mark, which settles whether 1,234 is about one or about a thousand. */
    enum Mark {
        POINT,
        COMMA,
        UNKNOWN
    }

    private Numbers() {}

    /** The value of a cell without a unit; NaN if it is not a finite number, or needs a mark that is unknown. */
    static double parse(String cell, Mark mark) {
        double quick = parseShortDecimal(cell, mark);
        if (!Double.isNaN(quick) || cell.length() > MAX_CHARS) {
            return quick;
        }
        boolean isPlain = mark == Mark.POINT && DECIMAL.matcher(cell).matches();
        String text = isPlain ? cell : plain(normalise(cell), mark);
        double value = isPlain || DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Whether a cell is a number under either mark, with or without a unit after it. */
    static boolean isNumber(String cell) {
        return !Double.isNaN(parse(withoutUnit(cell), Mark.POINT));
    }

    /** Whether a cell says that there is no value. */
    static boolean isMissing(String cell) {
        return isNotANumberWord(cell) || PLACEHOLDERS.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNotANumberWord(String cell) {
        return NOT_A_NUMBER.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The mark that a cell proves, as 0,5 and 1.234,5 do but 1,234 does not. */
    static Mark markOf(String cell) {
        String text = normalise(withoutUnit(cell));
        if (!isNumber(cell) || AMBIGUOUS.matcher(text).matches()) {
            return Mark.UNKNOWN;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && grouped.group(2) == null) {
            return grouped.group(1).equals(",") ? Mark.POINT : text.contains(".") ? Mark.COMMA : Mark.UNKNOWN;
        }
        int order = Integer.compare(text.lastIndexOf('.'), text.lastIndexOf(','));
        return order > 0 ? Mark.POINT : order < 0 ? Mark.COMMA : Mark.UNKNOWN;
    }

    /** The unit typed after a number; empty if there is none. */
    static String unitOf(String cell) {
        Matcher matcher = UNIT_AT_END.matcher(cell.length() > MAX_CHARS ? "" : cell.replace('\u00A0', ' '));
        return matcher.matches() && Units.isKnown(matcher.group(2)) ? matcher.group(2) : "";
    }

    static String withoutUnit(String cell) {
        return cell.substring(0, cell.length() - unitOf(cell).length());
    }

    /** Up to 15 digits and a power of ten are both exact, so that their quotient is correctly rounded. */
    private static double parseShortDecimal(String cell, Mark mark) {
        char separator = mark == Mark.COMMA ? ',' : '.';
        boolean negative = cell.startsWith("-");
        long digits = 0;
        int count = 0;
        int beforeMark = -1;
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == separator && beforeMark < 0 && mark != Mark.UNKNOWN) {
                beforeMark = count;
            } else {
                return Double.NaN;
            }
        }
        return count == 0
                ? Double.NaN
                : (double) (negative ? -digits : digits) / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
    }

    /** Full-width digits, typographic spaces and minus signs, and accountants' negatives. */
    private static String normalise(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .strip();
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private static String plain(String text, Mark mark) {
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return text.replace(',', '.');
        }
        if (AMBIGUOUS.matcher(text).matches()) {
            if (mark == Mark.UNKNOWN) {
                return "";
            }
            if (grouped.group(1).equals(mark == Mark.COMMA ? "," : ".")) {
                return text.replace(',', '.');
            }
        }
        String fraction = grouped.group(2);
        return fraction != null && fraction.startsWith(grouped.group(1))
                ? ""
                : text.replace(grouped.group(1), "").replace(',', '.');
    }
}
