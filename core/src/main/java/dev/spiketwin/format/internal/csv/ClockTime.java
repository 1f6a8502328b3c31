package dev.spiketwin.format.internal.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time such as 1:02.5, 15:14:12,96 or 2024-03-01T15:14:12.96+01:00.
 *
 * @param seconds from 0:00, less any zone offset
 * @param epochDay NaN without a date, and for any form of date that does not start with the year
 */
record ClockTime(double seconds, double epochDay) {
    static final double DAY_SECONDS = 86_400;

    private static final String OTHER_DATE =
            "(?:\\d\\d?[-/.]\\d\\d?[-/.]|\\d\\d?[- ]\\p{L}{3,9}[- ]|\\p{L}{3,9} \\d\\d?,? )\\d{2,4}";
    private static final Pattern FORM = Pattern.compile(
            "\\[?\\s*(?:(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)|" + OTHER_DATE + ")[T ] *)?"
                    + "(?:(?<hours>\\d{1,4}):)?(?<minutes>\\d{1,5}):(?<seconds>[0-5]?\\d(?:[.,]\\d{1,12})?)"
                    + "\\h?(?<half>[AP]M)? ?(?:Z|UTC|(?<sign>[-+])(?<zoneHours>\\d\\d):?(?<zoneMinutes>\\d\\d)?)?"
                    + "(?: " + OTHER_DATE + ")?\\]?",
            Pattern.CASE_INSENSITIVE);

    static Optional<ClockTime> parse(String cell) {
        if (cell.indexOf(':') < 0) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(cell);
        if (!form.matches()) {
            return Optional.empty();
        }
        int hours = whole(form.group("hours"));
        if (form.group("half") != null) {
            hours = hours % 12 + (form.group("half").equalsIgnoreCase("PM") ? 12 : 0);
        }
        int zoneMinutes = ("-".equals(form.group("sign")) ? -1 : 1)
                * (60 * whole(form.group("zoneHours")) + whole(form.group("zoneMinutes")));
        double seconds = 60.0 * (60 * hours + whole(form.group("minutes")) - zoneMinutes)
                + Double.parseDouble(form.group("seconds").replace(',', '.'));
        try {
            return Optional.of(new ClockTime(seconds, epochDay(form)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static double epochDay(Matcher form) {
        return form.group("year") == null
                ? Double.NaN
                : (double) LocalDate.of(whole(form.group("year")), whole(form.group("month")), whole(form.group("day")))
                        .toEpochDay();
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
