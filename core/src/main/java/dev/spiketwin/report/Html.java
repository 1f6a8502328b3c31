package dev.spiketwin.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** The pieces from which pages are put together. All text from outside passes through {@link #escape}. */
final class Html {
    private Html() {}

    /** Safe between tags and in quoted attributes. */
    static String escape(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.appendCodePoint(Character.isISOControl(c) && !Character.isWhitespace(c) ? 0xFFFD : c);
            }
        });
        return safe.toString();
    }

    /** An element around plain text; nothing if the text is empty. */
    static String element(String tag, String styleClass, String text) {
        String attribute = styleClass.isEmpty() ? "" : " class=\"" + styleClass + "\"";
        return text.isEmpty() ? "" : "<" + tag + attribute + ">" + escape(text) + "</" + tag + ">";
    }

    static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
