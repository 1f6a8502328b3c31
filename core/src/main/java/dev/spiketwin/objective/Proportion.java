package dev.spiketwin.objective;

import dev.spiketwin.InputException;

/** How often something happened in independent trials, with the 95% Wilson interval of its true rate. */
public record Proportion(long count, long trials) {
    private static final double Z = 1.96;

    public Proportion {
        if (count < 0 || count > trials) {
            throw new InputException("the count is " + count + "; expected 0 to the number of trials, " + trials);
        }
    }

    /** NaN without trials. */
    public double rate() {
        return (double) count / trials;
    }

    /** The interval's lower end; 0 without trials. */
    public double low() {
        return count == 0 ? 0 : end(-1);
    }

    /** The interval's upper end; 1 without trials. */
    public double high() {
        return count == trials ? 1 : end(1);
    }

    public Verdict atLeast(double minRate) {
        return low() >= minRate ? Verdict.PASS : high() < minRate ? Verdict.FAIL : Verdict.INCONCLUSIVE;
    }

    public Verdict atMost(double maxRate) {
        return high() <= maxRate ? Verdict.PASS : low() > maxRate ? Verdict.FAIL : Verdict.INCONCLUSIVE;
    }

    private double end(int side) {
        double n = (double) trials;
        double p = rate();
        double halfWidth = Z * Math.sqrt(p * (1 - p) / n + Z * Z / (4 * n * n));
        return (p + Z * Z / (2 * n) + side * halfWidth) / (1 + Z * Z / n);
    }
}
