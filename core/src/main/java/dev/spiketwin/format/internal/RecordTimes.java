package dev.spiketwin.format.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * What a label file's times have to fit.
 *
 * @param rateHz at which samples are counted; NaN if unknown
 * @param durationSeconds infinite if unknown
 */
public record RecordTimes(double rateHz, double durationSeconds, TimeOrigin origin) {
    private static final double NEARLY_ALL = 0.95;
    private static final double DAY_SECONDS = 86_400;

    /** Re-times elapsed seconds, which count like the record's own time column or else from its start. */
    public double[] fromElapsed(double[] seconds) {
        return fromLikeliest(seconds, origin.elapsedSeconds(), 0);
    }

    /**
     * Re-times what was written in clock form: the time of day, or else elapsed time.
     *
     * @param epochDay the date from whose start they count; NaN if they have none
     */
    public double[] fromClock(double[] seconds, double epochDay) {
        double days = origin.epochDay() - epochDay;
        return Double.isNaN(days)
                ? fromLikeliest(
                        seconds, origin.clockSeconds(), origin.clockSeconds() - DAY_SECONDS, origin.elapsedSeconds(), 0)
                : fromLikeliest(seconds, origin.clockSeconds() + days * DAY_SECONDS);
    }

    /** Takes the first start that puts nearly all times in the record, else, as for an excerpt, any of them. */
    private double[] fromLikeliest(double[] seconds, double... starts) {
        double start = DoubleStream.of(NEARLY_ALL * seconds.length, 1, 0)
                .flatMap(needed -> firstStartWith(needed, seconds, starts).stream())
                .findFirst()
                .orElse(0);
        // Rounding to nanoseconds undoes the error of the subtraction.
        return start == 0
                ? seconds
                : Arrays.stream(seconds)
                        .map(time -> Math.rint((time - start) * 1e9) / 1e9)
                        .toArray();
    }

    private OptionalDouble firstStartWith(double neededInside, double[] seconds, double[] starts) {
        return Arrays.stream(starts)
                .filter(start -> !Double.isNaN(start))
                .filter(start -> (double) Arrays.stream(seconds)
                                .filter(time -> time >= start && time - start <= durationSeconds)
                                .count()
                        >= neededInside)
                .findFirst();
    }
}
