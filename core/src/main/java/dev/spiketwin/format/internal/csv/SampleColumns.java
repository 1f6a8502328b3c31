package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns of a table of samples by their names, and guesses which holds the labels. */
final class SampleColumns {
    private static final int NAMES_SHOWN = 20;
    private static final int LEAST_RECURRING_WORDS = 3;
    private static final Pattern UNNAMED = Pattern.compile("column \\d+");
    private static final Pattern IDENTIFIER =
            Pattern.compile("(?i:id|index|row|no\\.?|nr\\.?|#|unnamed\\W*0|.*[ _.-]id|id[ _.-].*)|.*[a-z]I[dD]");
    private static final Pattern LABEL_KEY =
            Pattern.compile("(?:label|class|target|species|variety|outcome|diagnosis)(?:name|label|id)?");

    private final Table table;

    SampleColumns(Table table) {
        this.table = table;
    }

    /** With its unit, if it has one. */
    String name(int column) {
        Heading heading = table.heading(column);
        if (heading.name().isEmpty()) {
            return "column " + (column + 1);
        }
        return heading.unit().isEmpty() ? heading.name() : heading.name() + " (" + heading.unit() + ")";
    }

    /** Whether a column names or numbers the rows. In a table sorted by class, it would give the class away. */
    boolean identifiesRows(int column) {
        String name = table.heading(column).name();
        return IDENTIFIER.matcher(name).matches() || (name.isEmpty() && column == 0 && hasHeadings());
    }

    boolean holdsNumbers(int column) {
        // Recurring words among a few numbers, as in 2, 4 and "more", are categories and not typing errors.
        long words = table.head().stream()
                .map(row -> row.cell(column))
                .filter(cell -> Layout.isText(cell) && !Numbers.isNumber(Numbers.withoutUnit(cell)))
                .count();
        return table.holdsValues(column)
                && !(words >= LEAST_RECURRING_WORDS && recurs(column))
                && table.head().stream()
                        .map(row -> row.cell(column))
                        .anyMatch(cell -> Numbers.isNumber(Numbers.withoutUnit(cell)));
    }

    /** A column with a name such as "label" or "class", else the last one in which values recur, text before numbers. */
    int likelyLabels() {
        IntStream named = table.columns()
                .filter(column -> LABEL_KEY.matcher(table.heading(column).key()).matches());
        int last = table.head().isEmpty()
                ? 0
                : Math.min(table.width(), table.head().get(0).width()) - 1;
        IntStream recurring = table.columns()
                .filter(column -> recurs(column) && (!holdsNumbers(column) || column == last || column == 0))
                .boxed()
                .sorted(Comparator.comparing((Integer column) -> column != last)
                        .thenComparing(this::holdsNumbers)
                        .thenComparing(Comparator.reverseOrder()))
                .mapToInt(Integer::intValue);
        return IntStream.concat(IntStream.concat(named, table.namedLabelColumn().stream()), recurring)
                .findFirst()
                .orElse(last);
    }

    private boolean recurs(int column) {
        long distinct = table.head().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
        return distinct > 0
                && distinct <= Math.min(SampleTable.MAX_CATEGORIES, table.head().size() / 2);
    }

    /** The column of exactly this name, else the one that differs only in case, spacing, punctuation or a missing unit. */
    OptionalInt find(String wanted) {
        int[] exact =
                table.columns().filter(column -> name(column).equals(wanted)).toArray();
        Heading heading = Heading.of(wanted, "");
        int[] found = exact.length > 0
                ? exact
                : table.columns().filter(column -> resembles(column, heading)).toArray();
        if (found.length > 1) {
            throw InputException.in(
                    table.file(),
                    "columns " + (found[0] + 1) + " and " + (found[1] + 1) + " are both called " + Texts.quote(wanted)
                            + "; expected each name once");
        }
        return IntStream.of(found).findFirst();
    }

    private boolean resembles(int column, Heading wanted) {
        Heading own = Heading.of(name(column), "");
        return own.key().equals(wanted.key())
                && (own.unit().equals(wanted.unit())
                        || own.unit().isEmpty()
                        || wanted.unit().isEmpty());
    }

    int require(String wanted) {
        return find(wanted).orElseThrow(() -> missing(wanted));
    }

    /** By name. Where the table or the model has no names, the columns count in their order if their number is right. */
    int[] requireAll(List<String> wanted) {
        boolean modelHasNames = !wanted.stream().allMatch(UNNAMED.asMatchPredicate());
        boolean sameLayout = !hasHeadings() && !modelHasNames && table.width() > wanted.size();
        if (sameLayout || (hasHeadings() && modelHasNames)) {
            return wanted.stream().mapToInt(this::require).toArray();
        }
        int[] inOrder = table.columns()
                .filter(column -> table.width() == wanted.size() || (holdsNumbers(column) && !identifiesRows(column)))
                .toArray();
        if (inOrder.length != wanted.size()) {
            throw InputException.in(
                    table.file(),
                    "its columns cannot be matched by name, and " + inOrder.length
                            + " hold numbers; expected the model's " + wanted.size() + ": " + listing(wanted));
        }
        if (hasHeadings() || modelHasNames) {
            table.options()
                    .warnings()
                    .accept(table.file() + ": the " + (modelHasNames ? "table" : "model")
                            + " has no column names, so the columns are taken in their order");
        }
        return inOrder;
    }

    private boolean hasHeadings() {
        return table.columns().anyMatch(column -> !table.heading(column).name().isEmpty());
    }

    private InputException missing(String wanted) {
        return InputException.in(
                table.file(),
                "there is no column " + Texts.quote(wanted) + "; the columns are "
                        + listing(table.columns().mapToObj(this::name).toList()));
    }

    static String listing(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).map(Texts::quote).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
