package dev.spiketwin.format.internal;

/**
 * The time of a record's first sample, on each of the scales that a label file may use.
 *
 * @param elapsedSeconds what the record's own time column reads there
 * @param clockSeconds the time of day; NaN if unknown
 * @param epochDay the date, in days from 1970; NaN if unknown
 */
public record TimeOrigin(double elapsedSeconds, double clockSeconds, double epochDay) {
    public static final TimeOrigin ZERO = new TimeOrigin(0, Double.NaN, Double.NaN);
}
