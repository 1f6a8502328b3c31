package dev.spiketwin.format.internal.csv;

/**
 * Follows how many significant digits a rising column of times has shown. MATLAB's csvwrite keeps five and C's %g six,
 * so such times grow coarser with each power of ten, until several rows share one.
 */
final class SignificantDigits {
    private static final int FEWEST = 4;

    /** With more than this, rounding no longer matters and doubles no longer show it. */
    private static final int MOST = 10;

    private int digits = FEWEST;
    private double decadeEnd;
    private double lastDigit;

    /** Takes the next time, and returns the size of its last digit; 0 if that is too small to matter. */
    double resolutionAt(double time) {
        if (time <= 0 || digits > MOST) {
            return 0;
        }
        if (time >= decadeEnd) {
            double exponent = Math.floor(StrictMath.log10(time)) + 1;
            decadeEnd = StrictMath.pow(10, exponent);
            lastDigit = StrictMath.pow(10, exponent - digits);
        }
        while (digits <= MOST && Math.abs(time / lastDigit - Math.rint(time / lastDigit)) > 1e-4) {
            digits++;
            lastDigit /= 10;
        }
        return digits > MOST ? 0 : lastDigit;
    }
}
