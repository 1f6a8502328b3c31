package dev.spiketwin.format.internal.csv;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells from a table's first lines what separates its cells. */
final class Delimiters {
    /** The comma comes last, because it also occurs inside numbers. */
    private static final char[] CANDIDATES = {'\t', ';', '|', ','};

    private static final Pattern ONE_COMMA_NUMBER = Pattern.compile("-?\\d+(?:,\\d+(?:[eE][-+]?\\d+)?)?");
    private static final Pattern NOT_TWO_INTEGERS = Pattern.compile("-0,.*|.*,0\\d.*");
    private static final int MAX_VOTES = 50;

    private Delimiters() {}

    static char of(List<String> head) {
        for (String line : head) {
            if (line.matches("(?i)\"?sep=.\"?[,;\\t]*")) {
                return line.charAt(line.indexOf('=') + 1);
            }
        }
        List<String> lines = head.stream()
                .filter(line -> !Rows.isComment(line) && !line.matches("[\\s,;|\"]*"))
                .toList();
        // Titles and notes come first, so the last lines are the ones to ask.
        List<String> voters = lines.subList(lines.size() - Math.min(MAX_VOTES, (lines.size() + 2) / 3), lines.size());
        if (voters.isEmpty() || isOneColumnWithDecimalCommas(lines, voters)) {
            return Cells.NO_DELIMITER;
        }
        for (char candidate : CANDIDATES) {
            if (most(voters, line -> splitsIntoValues(line, candidate))) {
                return candidate == ',' && most(voters, Delimiters::isSpacedNumbers) ? Cells.SPACES : candidate;
            }
        }
        if (most(voters, line -> !isValue(line.strip()) && splitsIntoValues(line, Cells.SPACES))) {
            return Cells.SPACES;
        }
        for (char candidate : CANDIDATES) {
            if (most(voters, line -> Cells.splitAlone(line, candidate).size() > 1)) {
                return candidate;
            }
        }
        return Cells.NO_DELIMITER;
    }

    /** A number or a time, or a word that stands for a number. */
    static boolean isValue(String cell) {
        return Numbers.isNumber(cell)
                || Numbers.isNotANumberWord(cell)
                || ClockTime.parse(cell).isPresent();
    }

    /** "12,5" is one number under a single heading, or beside "-0,5", "1,05" or "13"; otherwise it is two. */
    private static boolean isOneColumnWithDecimalCommas(List<String> lines, List<String> voters) {
        Predicate<String> fits = line -> ONE_COMMA_NUMBER.matcher(line.strip()).matches();
        if (!most(voters, fits)) {
            return false;
        }
        List<String> above = lines.stream().takeWhile(fits.negate()).toList();
        List<String> numbers = lines.stream().filter(fits).map(String::strip).toList();
        if (!above.isEmpty() && !above.get(above.size() - 1).contains(",")) {
            return true;
        }
        return numbers.stream().anyMatch(NOT_TWO_INTEGERS.asMatchPredicate())
                || (above.isEmpty()
                        && numbers.stream().filter(line -> !line.contains(",")).count() > 1);
    }

    private static boolean splitsIntoValues(String line, char delimiter) {
        List<String> cells = Cells.splitAlone(line, delimiter);
        return cells.size() > 1 && cells.stream().anyMatch(Delimiters::isValue);
    }

    private static boolean isSpacedNumbers(String line) {
        List<String> words = Cells.splitAlone(line, Cells.SPACES);
        return words.size() > 1
                && isValue(words.get(0))
                && !words.get(0).endsWith(",")
                && !words.get(1).startsWith(",")
                && (isValue(words.get(1))
                        || (words.get(0).contains(",") && !words.get(1).contains(",")))
                && !words.get(0).matches(".*,.*[,.].*|.*\\..*,.*");
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }
}
