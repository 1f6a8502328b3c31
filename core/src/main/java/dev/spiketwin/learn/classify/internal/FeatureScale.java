package dev.spiketwin.learn.classify.internal;

import dev.spiketwin.internal.Require;

/**
 * How one feature enters the receptors' space: held between two limits, then multiplied by a factor.
 *
 * @param typical stands in for a missing value
 */
public record FeatureScale(double least, double most, double factor, double typical) {
    public FeatureScale {
        Require.inRange("a feature's typical value", typical, least, most);
        Require.nonNegative("a feature's factor", factor);
    }

    public double apply(double value) {
        return factor * (Double.isNaN(value) ? typical : Math.min(most, Math.max(least, value)));
    }
}
