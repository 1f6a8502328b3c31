package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;

/** Outputs that are weighted sums of features plus an intercept. Immutable. */
public final class LinearReadout {
    private final double[][] weights;
    private final double[] intercepts;

    /** Takes one row of weights and one intercept for each output. */
    public LinearReadout(double[][] weights, double[] intercepts) {
        if (weights.length == 0 || weights.length != intercepts.length) {
            throw new InputException("a readout has " + weights.length + " rows of weights and " + intercepts.length
                    + " intercepts; expected one of each for every output");
        }
        for (int output = 0; output < weights.length; output++) {
            requireLength("weights", weights[output], weights[0].length);
            Arrays.stream(weights[output]).forEach(weight -> Require.finite("a readout weight", weight));
            Require.finite("a readout's intercept", intercepts[output]);
        }
        this.weights = Vectors.copy(weights);
        this.intercepts = intercepts.clone();
    }

    public int featureCount() {
        return weights[0].length;
    }

    public int outputCount() {
        return weights.length;
    }

    /** A copy of one output's weights. */
    public double[] weights(int output) {
        return weights[output].clone();
    }

    public double intercept(int output) {
        return intercepts[output];
    }

    /** One output. */
    public double predict(double[] features, int output) {
        requireLength("features", features, featureCount());
        return intercepts[output] + Triangles.dot(weights[output], features, features.length);
    }

    /** Every output. */
    public double[] predict(double[] features) {
        double[] outputs = new double[outputCount()];
        Arrays.setAll(outputs, output -> predict(features, output));
        return outputs;
    }

    static void requireLength(String name, double[] values, int expected) {
        if (values.length != expected) {
            throw new InputException("a row has " + values.length + " " + name + "; expected " + expected);
        }
    }
}
