package dev.spiketwin.format.internal.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Takes "Setosa" and "setosa.", or "1" and "1.0", for one name. "a" and "A" stay two. */
final class Spellings {
    private static final int MIN_WORD_CHARS = 3;

    private Spellings() {}

    /** Gives each name the spelling that is known, or else its commonest one. */
    static List<String> unified(List<String> names, List<String> known) {
        Map<String, Long> counts =
                names.stream().collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
        Map<String, String> chosen = new HashMap<>();
        BinaryOperator<String> commoner =
                BinaryOperator.maxBy(Comparator.comparing(name -> counts.getOrDefault(name, 0L)));
        counts.keySet().forEach(name -> chosen.merge(fold(name), name, commoner));
        known.forEach(name -> chosen.put(fold(name), name));
        Map<String, String> spellings = new HashMap<>();
        counts.keySet()
                .forEach(name ->
                        spellings.put(name, known.contains(name) ? name : chosen.getOrDefault(fold(name), name)));
        return names.stream().map(name -> spellings.getOrDefault(name, name)).toList();
    }

    private static String fold(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).replaceFirst("(?<=.)\\.$", "");
        if (plain.matches("[-+]?(?:0|[1-9]\\d{0,17})(?:[.,]0{1,18}(?:[eE]\\+?0+)?)?")) {
            return new BigDecimal(plain.replace(',', '.')).toBigInteger().toString();
        }
        return plain.length() < MIN_WORD_CHARS ? plain : plain.toLowerCase(Locale.ROOT);
    }
}
