package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A stretch of a signal from one time up to, but not at, another, counted from the signal's start. */
public record Span(double fromSeconds, double toSeconds) {
    public static final Span ALL = new Span(0, Double.POSITIVE_INFINITY);

    public Span {
        Require.nonNegative("the span's start", fromSeconds);
        if (!(toSeconds > fromSeconds)) {
            throw new InputException("the span from " + internalText(fromSeconds) + " to " + internalText(toSeconds)
                    + " is empty; expected its end after its start");
        }
    }

    public double durationSeconds() {
        return toSeconds - fromSeconds;
    }

    public boolean contains(double timeSeconds) {
        return timeSeconds >= fromSeconds && timeSeconds < toSeconds;
    }

    public boolean overlaps(Span other) {
        return fromSeconds < other.toSeconds && other.fromSeconds < toSeconds;
    }

    @Override
    public String toString() {
        return internalText(fromSeconds) + " to " + internalText(toSeconds);
    }

    /**
     * A time as messages give it. Not API.
     *
     * @hidden
     */
    public static String internalText(double seconds) {
        if (!Double.isFinite(seconds)) {
            return seconds > 0 ? "the end" : String.valueOf(seconds);
        }
        BigDecimal rounded = BigDecimal.valueOf(seconds).setScale(3, RoundingMode.HALF_EVEN);
        return rounded.stripTrailingZeros().toPlainString() + " s";
    }
}
