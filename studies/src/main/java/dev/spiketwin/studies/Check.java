package dev.spiketwin.studies;

import dev.spiketwin.report.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A measured figure and the range, limits included, that it must lie in. NaN never passes.
 *
 * <pre>{@code
 * Check.atMost("chirp test error", error, 0.30).published(0.26)
 * }</pre>
 *
 * @param name says what is measured, with its unit
 * @param published null where the thesis gives no number
 * @param low negative infinity if there is no lower limit
 * @param high positive infinity if there is no upper limit
 */
public record Check(String name, @Nullable Double published, double measured, double low, double high) {
    public Check {
        if (!(low <= high) || (Double.isInfinite(low) && Double.isInfinite(high))) {
            throw new IllegalArgumentException("the check '" + name + "' accepts " + low + " to " + high
                    + "; expected a range that can be met and missed");
        }
    }

    public static Check between(String name, double measured, double low, double high) {
        return new Check(name, null, measured, low, high);
    }

    public static Check atLeast(String name, double measured, double low) {
        return between(name, measured, low, Double.POSITIVE_INFINITY);
    }

    public static Check atMost(String name, double measured, double high) {
        return between(name, measured, Double.NEGATIVE_INFINITY, high);
    }

    /** Strictly above, as for the margin by which one condition must beat another. */
    public static Check above(String name, double measured, double limit) {
        return atLeast(name, measured, Math.nextUp(limit));
    }

    /** Strictly below. */
    public static Check below(String name, double measured, double limit) {
        return atMost(name, measured, Math.nextDown(limit));
    }

    public static Check exactly(String name, double measured, double expected) {
        return between(name, measured, expected, expected);
    }

    /** Within a distance of the published value. */
    public static Check near(String name, double measured, double published, double tolerance) {
        return new Check(name, published, measured, published - tolerance, published + tolerance);
    }

    /** This check with the thesis's own number beside it. */
    public Check published(double value) {
        return new Check(name, value, measured, low, high);
    }

    public boolean pass() {
        return measured >= low && measured <= high;
    }

    /** The range in words, as in "at most 0.3". */
    public String accepted() {
        if (low == high) {
            return "exactly " + Numbers.format(low);
        }
        // The limits of near() can land beside a round number by rounding, so a closed range is strict only at zero.
        boolean strictLow = Double.isInfinite(high) ? isStrict(low, Math.nextDown(low)) : low == Double.MIN_VALUE;
        boolean strictHigh = Double.isInfinite(low) ? isStrict(high, Math.nextUp(high)) : high == -Double.MIN_VALUE;
        String from = strictLow ? "above " + Numbers.format(Math.nextDown(low)) : Numbers.format(low);
        String to = strictHigh ? "below " + Numbers.format(Math.nextUp(high)) : Numbers.format(high);
        if (Double.isInfinite(high)) {
            return strictLow ? from : "at least " + from;
        }
        if (Double.isInfinite(low)) {
            return strictHigh ? to : "at most " + to;
        }
        return from + " to " + to;
    }

    /** The measured figure, with more digits where rounding would make a miss look like its limit. */
    public String measuredText() {
        String text = Numbers.format(measured);
        boolean looksLikeLimit = text.equals(Numbers.format(low)) || text.equals(Numbers.format(high));
        return looksLikeLimit && !pass() ? Numbers.format(measured, 9) : text;
    }

    // A strict limit is stored as the neighbour of a round number.
    private static boolean isStrict(double limit, double neighbour) {
        return Double.toString(Math.abs(neighbour)).length()
                < Double.toString(Math.abs(limit)).length();
    }
}
