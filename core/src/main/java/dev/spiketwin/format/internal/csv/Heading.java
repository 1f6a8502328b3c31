package dev.spiketwin.format.internal.csv;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name and unit. Either may be empty. */
record Heading(String name, String unit) {
    static final Heading NONE = new Heading("", "");

    /** The more specific first. */
    private static final List<String> LABEL_NAMES = List.of(
            "label",
            "labels",
            "symbol",
            "annotation",
            "annotations",
            "beattype",
            "beatlabel",
            "class",
            "type",
            "eventtype",
            "trialtype",
            "event",
            "marker",
            "beat",
            "code",
            "target",
            "species",
            "category");

    private static final Pattern WITH_UNIT = Pattern.compile("(.*?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern TIME = Pattern.compile("(?:(?:elapsed|relative|rel|unix|epoch|date|start|onset|beat"
            + "|event|sample|clock|phone|sensor)?time(?:stamp|anddate|ofday)?|t|elapsed|onset|start|clock|zeit|uhrzeit"
            + "|temps|tiempo|tempo|tijd|tid|zaman)(?:in)?(\\p{L}*)");
    private static final Pattern SAMPLE_INDEX =
            Pattern.compile("samples?(?:no|nr|num|number|index|idx|interval)?|index|idx|n|frame");
    private static final int MAX_CHARS = 500;

    static Heading of(String cell, String unitCell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFC).strip();
        String unit = unitCell.replaceAll("^[(\\[]|[)\\]]$", "").strip();
        Matcher withUnit = WITH_UNIT.matcher(text.length() > MAX_CHARS ? "" : text);
        if (withUnit.matches() && Units.isKnown(withUnit.group(2).strip())) {
            return new Heading(withUnit.group(1), withUnit.group(2).strip());
        }
        return new Heading(text, Numbers.isMissing(unit) ? "" : unit);
    }

    /** The name in lower case, without spaces and punctuation. */
    String key() {
        return name.toLowerCase(Locale.ROOT).replace('\u0131', 'i').replaceAll("[^\\p{L}\\d]", "");
    }

    boolean namesTime() {
        Matcher time = TIME.matcher(key());
        return (time.matches() && (time.group(1).isEmpty() || Units.isOfTime(time.group(1))))
                || !Double.isNaN(Units.seconds(key()))
                || countsSamples();
    }

    boolean countsSamples() {
        return Units.isSamples(timeUnit())
                || (Double.isNaN(unitSeconds()) && SAMPLE_INDEX.matcher(key()).matches());
    }

    /** Such as "id", or the blank heading that pandas and R put over their index. */
    boolean numbersRows() {
        return key().matches("|id|index|row|no|nr|unnamed0");
    }

    /** NaN unless the heading gives a unit of time. */
    double unitSeconds() {
        return Units.seconds(timeUnit());
    }

    /** Lower for a name that more surely means labels; -1 for any other name. */
    int labelRank() {
        return LABEL_NAMES.indexOf(key());
    }

    private String timeUnit() {
        if (Units.isOfTime(unit)) {
            return unit;
        }
        Matcher time = TIME.matcher(key());
        return time.matches() ? time.group(1) : key();
    }
}
