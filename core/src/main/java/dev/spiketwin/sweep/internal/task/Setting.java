package dev.spiketwin.sweep.internal.task;

import java.util.List;

/**
 * Something that a sweep file can fix or vary.
 *
 * @param isCondition whether it is something that a chip must put up with, such as a record, and not the designer's choice
 */
public record Setting(String name, Kind kind, double least, double most, List<String> choices, boolean isCondition) {
    public static final Setting CHIP_SEED = whole("chip_seed");
    public static final Setting NOISE_SEED = whole("seed").asCondition();
    public static final Setting CALIBRATION = text("calibration");

    /** The type of a {@link Value}'s content. Times are in seconds. */
    public enum Kind {
        WHOLE,
        NUMBER,
        TIME,
        FLAG,
        TEXT,
        TEXTS;

        public boolean isNumeric() {
            return this == WHOLE || this == NUMBER || this == TIME;
        }
    }

    public static Setting whole(String name) {
        return of(name, Kind.WHOLE, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static Setting whole(String name, int least, int most) {
        return of(name, Kind.WHOLE, least, most);
    }

    public static Setting number(String name, double least, double most) {
        return of(name, Kind.NUMBER, least, most);
    }

    public static Setting time(String name, double leastSeconds, double mostSeconds) {
        return of(name, Kind.TIME, leastSeconds, mostSeconds);
    }

    public static Setting flag(String name) {
        return of(name, Kind.FLAG, 0, 0);
    }

    public static Setting text(String name) {
        return of(name, Kind.TEXT, 0, 0);
    }

    public static Setting texts(String name) {
        return of(name, Kind.TEXTS, 0, 0);
    }

    public static Setting choice(String name, List<String> choices) {
        return new Setting(name, Kind.TEXT, 0, 0, choices, false);
    }

    private static Setting of(String name, Kind kind, double least, double most) {
        return new Setting(name, kind, least, most, List.of(), false);
    }

    public Setting asCondition() {
        return new Setting(name, kind, least, most, choices, true);
    }

    /** Its heading in tables, which carries the unit of a time. */
    public String column() {
        return kind == Kind.TIME ? name + "_s" : name;
    }
}
