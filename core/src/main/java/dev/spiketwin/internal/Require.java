package dev.spiketwin.internal;

import dev.spiketwin.InputException;

/** Checks on values where they enter. Each returns the value, or names it and what was expected. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(name + " is " + value + "; expected a finite number");
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw new InputException(name + " is " + value + "; expected a number above 0");
        }
        return value;
    }

    public static double nonNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw new InputException(name + " is " + value + "; expected 0 or more");
        }
        return value;
    }

    /** Both limits are allowed. */
    public static double inRange(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new InputException(name + " is " + value + "; expected " + min + " to " + max);
        }
        return value;
    }

    /** Both limits are allowed. */
    public static int inRange(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(name + " is " + value + "; expected " + min + " to " + max);
        }
        return value;
    }
}
