package dev.spiketwin.network;

import dev.spiketwin.internal.Require;

/** A number in a neuron model's equations. Each model lists its own as constants, as {@link Lif} does. */
public final class NeuronParameter {
    // Far beyond any neuron, and small enough that products of parameters stay within a float.
    private static final double LARGEST = 1e12;

    private final String name;
    private final double defaultValue;
    private final double min;

    private NeuronParameter(String name, double defaultValue, double min) {
        this.name = name;
        this.defaultValue = defaultValue;
        this.min = min;
    }

    static NeuronParameter signed(String name, double defaultValue) {
        return new NeuronParameter(name, defaultValue, -LARGEST);
    }

    static NeuronParameter nonNegative(String name, double defaultValue) {
        return new NeuronParameter(name, defaultValue, 0);
    }

    static NeuronParameter positive(String name, double defaultValue) {
        return new NeuronParameter(name, defaultValue, 1 / LARGEST);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    public static NeuronParameter internalSigned(String name) {
        return signed(name, 0);
    }

    /** In snake case, ending in the unit. */
    public String name() {
        return name;
    }

    public double defaultValue() {
        return defaultValue;
    }

    double checked(double value) {
        return Require.inRange(name, value, min, LARGEST);
    }

    @Override
    public String toString() {
        return name;
    }
}
