package dev.spiketwin.studies;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;

/** Finds the setting at which an experiment turns from too weak to too strong, in a fixed number of runs. */
public final class Bisection {
    private Bisection() {}

    /** Halves the difference between the limits in each round. */
    public static double linear(double low, double high, int rounds, DoublePredicate isTooLow) {
        return search(low, high, rounds, isTooLow, (from, to) -> (from + to) / 2);
    }

    /** Halves the logarithm of their ratio. */
    public static double geometric(double low, double high, int rounds, DoublePredicate isTooLow) {
        return search(low, high, rounds, isTooLow, (from, to) -> Math.sqrt(from * to));
    }

    private static double search(
            double low, double high, int rounds, DoublePredicate isTooLow, DoubleBinaryOperator midpoint) {
        double middle = midpoint.applyAsDouble(low, high);
        if (rounds == 0) {
            return middle;
        }
        return isTooLow.test(middle)
                ? search(middle, high, rounds - 1, isTooLow, midpoint)
                : search(low, middle, rounds - 1, isTooLow, midpoint);
    }
}
