package dev.spiketwin.internal;

/**
 * The natural logarithm from sums, products and one quotient, so that it is the same on every JDK. StrictMath.log is
 * too, but on JDK 17 it is a native call, and took half the time of drawing a network.
 */
public final class Logarithm {
    private static final double LN_2 = 0.6931471805599453;
    private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final int MANTISSA_BITS = 52;

    private Logarithm() {}

    /** For a positive number in the normal range. The relative error is below 1e-15. */
    public static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
        double mantissa = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
        // ln m = 2 artanh s, whose series converges fast because |s| < 0.172.
        double s = (mantissa - 1) / (mantissa + 1);
        double s2 = s * s;
        double s4 = s2 * s2;
        double even = 2 + s4 * (2. / 5 + s4 * (2. / 9 + s4 * (2. / 13 + s4 * (2. / 17))));
        double odd = 2. / 3 + s4 * (2. / 7 + s4 * (2. / 11 + s4 * (2. / 15 + s4 * (2. / 19))));
        return (double) exponent * LN_2 + s * (even + s2 * odd);
    }
}
