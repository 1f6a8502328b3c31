package dev.spiketwin.format.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Locale;

/** File names, and pieces of messages. */
public final class Texts {
    private static final int MAX_QUOTED_CHARS = 60;

    private Texts() {}

    /** A piece of a file, quoted, shortened and safe to print on a terminal. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** A number to 9 significant digits, without an exponent or trailing zeros. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(9))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** In lower case and without its dot; empty if there is none. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The file's name without its extension. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? name : name.substring(0, dot);
    }
}
