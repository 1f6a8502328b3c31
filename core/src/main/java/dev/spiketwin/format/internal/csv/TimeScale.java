package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;

/**
 * The sampling rate that a time column implies.
 *
 * @param samplesPerUnit how many samples pass while the column, as {@link TimeColumn} reads it, rises by 1
 */
record TimeScale(double rateHz, double samplesPerUnit) {
    /** How far a given rate may be from the one that the times show. */
    private static final double RATE_TOLERANCE = 0.01;

    /** A bare step above this could as well be milliseconds or samples. */
    private static final double LONGEST_BARE_STEP_SECONDS = 0.1001;

    /** The rate that the user or a note in the table gave; NaN if neither did. */
    static double givenRateHz(Table table) {
        double stated = StoredSignal.isRate(table.statedRateHz()) ? table.statedRateHz() : Double.NaN;
        return Double.isNaN(table.options().rateHz()) ? stated : table.options().rateHz();
    }

    /** The rate is NaN if the column only counts samples, or is too short to tell, and none was given. */
    static TimeScale of(Table table, TimeColumn times, Steps steps) {
        double given = givenRateHz(table);
        if (times.countsSamples() || !(steps.mean() > 0)) {
            return new TimeScale(given, steps.mean() > 0 ? 1 / steps.mean() : 1);
        }
        double unitSeconds = times.isInSeconds() ? 1 : bareUnitSeconds(table, times, steps, given);
        double shown = steps.simplestRateHz(unitSeconds);
        if (!StoredSignal.isRate(shown)) {
            throw InputException.in(table.file(), "its times show a rate of " + shown + " Hz; expected 1e-6 to 1e9");
        }
        double rateHz = agrees(given, steps, unitSeconds) ? given : shown;
        if (!Double.isNaN(table.options().rateHz()) && rateHz != given) {
            throw InputException.in(
                    table.file(),
                    "the times in " + table.describe(times.column()) + " show " + Texts.number(shown)
                            + " Hz, but --rate is " + Texts.number(given) + "; leave it out, or correct the heading");
        }
        return new TimeScale(rateHz, rateHz * unitSeconds);
    }

    private static double bareUnitSeconds(Table table, TimeColumn times, Steps steps, double givenRateHz) {
        for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9, 1 / givenRateHz}) {
            if (agrees(givenRateHz, steps, unit)) {
                return unit;
            }
        }
        double epochUnit = TimeColumn.epochUnitSeconds(steps.previous());
        if (!Double.isNaN(epochUnit) || steps.mean() <= LONGEST_BARE_STEP_SECONDS) {
            return Double.isNaN(epochUnit) ? 1 : epochUnit;
        }
        String doubt = Double.isNaN(givenRateHz)
                ? "may be seconds, milliseconds or samples; give --time-unit or --rate"
                : "fits " + Texts.number(givenRateHz) + " Hz in no unit; correct the rate";
        throw InputException.in(
                table.file(),
                table.describe(times.column()) + " rises by " + Texts.number(steps.mean()) + " a row, which " + doubt
                        + ", or head it time_s or time_ms");
    }

    private static boolean agrees(double rateHz, Steps steps, double unitSeconds) {
        return Math.abs(rateHz * steps.mean() * unitSeconds - 1) <= RATE_TOLERANCE + Math.min(0.5, steps.uncertainty());
    }
}
