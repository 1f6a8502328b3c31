package dev.spiketwin.format.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Single numbers as people type them, with or without a unit. They are exact, so that 4ms is the same as 0.004. */
public final class Quantities {
    /** Each unit's size in seconds. */
    public static final Map<String, String> SECONDS =
            Map.of("us", "1e-6", "\u03BCs", "1e-6", "ms", "1e-3", "s", "1", "sec", "1", "min", "60", "h", "3600");

    public static final Map<String, String> MILLISECONDS =
            Map.of("us", "1e-3", "\u03BCs", "1e-3", "ms", "1", "s", "1e3");
    public static final Map<String, String> FRACTIONS = Map.of("%", "0.01");

    private static final int MAX_CHARS = 80;
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+(?:[.,]\\d*)?|\\.\\d+)(?:e[-+]?\\d{1,3})?) ?([\\p{L}%]*)");
    private static final Pattern ONE_OR_A_THOUSAND = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}(?!\\d).*");
    private static final Pattern GROUP_MARK = Pattern.compile("(?<=\\d)[_ '\u2019](?=\\d{3}(?!\\d))");

    private Quantities() {}

    /**
     * The value of a number, times the size of its unit if it has one. A decimal comma counts as a point.
     *
     * @param units in lower case, each with its size
     * @return empty if the text is no such number, or {@linkplain #isAmbiguous is ambiguous}
     */
    public static Optional<BigDecimal> parse(String text, Map<String, String> units) {
        if (text.length() > MAX_CHARS || isAmbiguous(text)) {
            return Optional.empty();
        }
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('\u2212', '-')
                .replace('\u2013', '-');
        Matcher quantity = QUANTITY.matcher(GROUP_MARK.matcher(plain).replaceAll(""));
        if (!quantity.matches()) {
            return Optional.empty();
        }
        return Optional.ofNullable(quantity.group(2).isEmpty() ? "1" : units.get(quantity.group(2)))
                .map(size -> new BigDecimal(quantity.group(1).replace(',', '.')).multiply(new BigDecimal(size)));
    }

    /** Whether it is like 1,250, which is about one in some countries and about a thousand in others. */
    public static boolean isAmbiguous(String text) {
        return ONE_OR_A_THOUSAND.matcher(text.strip()).matches();
    }
}
