package dev.spiketwin.format.internal.csv;

import dev.spiketwin.format.internal.TimeOrigin;
import java.util.Optional;

/** Reads the times of one column in order: as seconds where the table gives their unit, else as bare numbers. */
final class TimeColumn {
    private static final double MAX_SIZE = 1e19;

    private final Table table;
    private final int column;
    private final boolean clock;
    private final double unitSeconds;
    private double firstDay = Double.NaN;
    private double previousClock = Double.NaN;
    private int midnights;

    TimeColumn(Table table, int column) {
        this.table = table;
        this.column = column;
        clock = table.head().stream()
                .limit(10)
                .anyMatch(row -> ClockTime.parse(row.cell(column)).isPresent());
        double named = table.heading(column).unitSeconds();
        unitSeconds = clock
                ? 1
                : Double.isNaN(named) && !countsSamples() ? table.options().timeUnitSeconds() : named;
    }

    int column() {
        return column;
    }

    boolean isClock() {
        return clock;
    }

    boolean countsSamples() {
        return !clock && table.heading(column).countsSamples();
    }

    boolean isInSeconds() {
        return !Double.isNaN(unitSeconds);
    }

    /** The date from whose start dated times count; NaN if they have none. */
    double firstDay() {
        return firstDay;
    }

    TimeOrigin originAt(double seconds) {
        return clock ? new TimeOrigin(0, seconds, firstDay) : new TimeOrigin(seconds, Double.NaN, Double.NaN);
    }

    double read(Row row) {
        Optional<ClockTime> time = clock ? ClockTime.parse(row.cell(column)) : Optional.empty();
        if (time.isPresent()) {
            return seconds(time.get());
        }
        double value = table.numberOrNaN(row, column);
        double unit = unitSeconds;
        if (Double.isNaN(value) && isInSeconds()) {
            value = table.numberBeforeUnit(row, column);
            unit = Units.seconds(Numbers.unitOf(row.cell(column)));
        }
        double result = isInSeconds() ? Units.toSeconds(value, unit) : value;
        if (!(Math.abs(result) < MAX_SIZE)) {
            throw table.badCell(row, column, countsSamples() ? "a sample number" : "a time, such as 1.5 or 0:01.5");
        }
        return result;
    }

    /** The unit of a count from 1970, told by its size; NaN for any smaller number. */
    static double epochUnitSeconds(double value) {
        for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9}) {
            if (value * unit > 1e9 && value * unit < 5e9) {
                return unit;
            }
        }
        return Double.NaN;
    }

    private double seconds(ClockTime time) {
        if (!Double.isNaN(time.epochDay())) {
            firstDay = Double.isNaN(firstDay) ? time.epochDay() : firstDay;
            return time.seconds() + (time.epochDay() - firstDay) * ClockTime.DAY_SECONDS;
        }
        if (time.seconds() < previousClock - ClockTime.DAY_SECONDS / 2 && previousClock < ClockTime.DAY_SECONDS) {
            midnights++;
        }
        previousClock = time.seconds();
        return time.seconds() + midnights * ClockTime.DAY_SECONDS;
    }
}
