package dev.spiketwin.format.internal.csv;

import java.util.Locale;
import java.util.regex.Pattern;

/** The units that tables write in headings, in a row of their own or beside numbers. */
final class Units {
    private static final Pattern CLOCK_FORM = Pattern.compile("(?:hh?:)?mm?:ss(?:[.,]\\w+)?.*");
    private static final Pattern OF_VALUES = Pattern.compile("[kmunp\u00B5\u03BC]?(?:v|a|g|m|pa|hz|ohm|volts?)"
            + "|(?:milli|micro)volts?|cm|mmhg|cmh2o|bpm|adu|adc|lsb|counts?|raw|nu|au|a\\.u\\.|db|%|\u00B0[cf]?"
            + "|deg[cf]?|degrees|rad|l|ml|m/s|m/s\\^?2|l/min");

    private Units() {}

    static boolean isKnown(String unit) {
        return isOfTime(unit)
                || OF_VALUES.matcher(unit.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean isOfTime(String unit) {
        return !Double.isNaN(seconds(unit))
                || isSamples(unit)
                || CLOCK_FORM.matcher(unit.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean isSamples(String unit) {
        return unit.matches("(?i)samples?|sample intervals?");
    }

    /** How many seconds one of a unit is; NaN for anything else. */
    static double seconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds", "sek", "sekunden" -> 1;
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e-3;
            case "us", "\u00B5s", "\u03BCs", "usec", "micros", "microsecond", "microseconds" -> 1e-6;
            case "ns", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hour", "hours" -> 3600;
            default -> Double.NaN;
        };
    }

    /** Divides by the whole number of small units in a second, so that 4 ms is the same double as 0.004 s. */
    static double toSeconds(double value, double unitSeconds) {
        double perSecond = Math.rint(1 / unitSeconds);
        return Math.abs(perSecond * unitSeconds - 1) < 1e-12 ? value / perSecond : value * unitSeconds;
    }
}
