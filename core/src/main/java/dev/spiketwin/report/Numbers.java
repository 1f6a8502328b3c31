package dev.spiketwin.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as reports show them, the same in every locale. */
public final class Numbers {
    private static final String MISSING = "n/a";

    private Numbers() {}

    /** Four significant digits, but every digit before the point, as in 0.9876, 12.5 and 96,140. NaN is "n/a". */
    public static String format(double value) {
        return format(value, 4);
    }

    /** As {@link #format(double)}, with another count of significant digits. */
    public static String format(double value, int significantDigits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(value);
        BigDecimal exact = BigDecimal.valueOf(value);
        if (size != 0 && (size < 1e-4 || size >= 1e12)) {
            BigDecimal rounded = exact.round(new MathContext(significantDigits));
            int exponent = rounded.precision() - rounded.scale() - 1;
            return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        int digits = Math.max(significantDigits, exact.precision() - exact.scale());
        BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    /** A fraction as a percentage with one decimal. Only exactly 1 shows as 100.0%. */
    public static String percent(double fraction) {
        double shown = fraction < 1 ? Math.min(fraction, 0.999) : fraction;
        return Double.isFinite(shown) ? String.format(Locale.ROOT, "%.1f%%", 100 * shown) : MISSING;
    }
}
