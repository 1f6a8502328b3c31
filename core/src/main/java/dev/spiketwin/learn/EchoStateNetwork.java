package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A leaky echo state network (Jaeger et al. 2007): {@code x += leak * (tanh(W x + Win u + bias) - x)}. It is immutable;
 * the caller holds the state x, which starts as zeros.
 */
public final class EchoStateNetwork {
    private static final int MAX_UNITS = 4096;

    private final double[][] recurrentWeights;
    private final double[][] inputWeights;
    private final double[] biases;
    private final double[] leakRates;

    /** Takes one row of each matrix, one bias and one leak rate for each unit. */
    public EchoStateNetwork(double[][] recurrentWeights, double[][] inputWeights, double[] biases, double[] leakRates) {
        int units = Require.inRange("the unit count", biases.length, 1, MAX_UNITS);
        if (recurrentWeights.length != units || inputWeights.length != units) {
            throw new InputException("the weights have " + recurrentWeights.length + " and " + inputWeights.length
                    + " rows; expected " + units + ", one for each unit");
        }
        this.recurrentWeights = checkedCopy("recurrent weights", recurrentWeights, units);
        this.inputWeights = checkedCopy("input weights", inputWeights, inputWeights[0].length);
        this.biases = checkedCopy("biases", new double[][] {biases}, units)[0];
        this.leakRates = checkedCopy("leak rates", new double[][] {leakRates}, units)[0];
        Arrays.stream(leakRates).forEach(rate -> Require.inRange("a leak rate", rate, 0, 1));
    }

    /** Starts to describe a random network. */
    public static Builder builder(int inputCount, int unitCount) {
        return new Builder(inputCount, unitCount);
    }

    public int unitCount() {
        return biases.length;
    }

    public int inputCount() {
        return inputWeights[0].length;
    }

    /** A copy of W, with a row for each receiving unit. */
    public double[][] recurrentWeights() {
        return Vectors.copy(recurrentWeights);
    }

    /** A copy of Win, with a row for each unit. */
    public double[][] inputWeights() {
        return Vectors.copy(inputWeights);
    }

    public double[] biases() {
        return biases.clone();
    }

    public double[] leakRates() {
        return leakRates.clone();
    }

    /** The state that follows a state and an input. */
    public double[] next(double[] state, double... input) {
        LinearReadout.requireLength("states", state, unitCount());
        LinearReadout.requireLength("inputs", input, inputCount());
        double[] next = new double[state.length];
        for (int unit = 0; unit < next.length; unit++) {
            double drive = biases[unit]
                    + Triangles.dot(recurrentWeights[unit], state, state.length)
                    + Triangles.dot(inputWeights[unit], input, input.length);
            next[unit] = state[unit] + leakRates[unit] * (StrictMath.tanh(drive) - state[unit]);
        }
        return next;
    }

    /** The state after each row of inputs, starting from zeros. */
    public double[][] run(double[][] inputs) {
        double[][] states = new double[inputs.length][];
        for (int step = 0; step < inputs.length; step++) {
            states[step] = next(step == 0 ? new double[unitCount()] : states[step - 1], inputs[step]);
        }
        return states;
    }

    private static double[][] checkedCopy(String name, double[][] rows, int columns) {
        for (double[] row : rows) {
            LinearReadout.requireLength(name, row, columns);
            Arrays.stream(row).forEach(value -> Require.finite("one of the " + name, value));
        }
        return Vectors.copy(rows);
    }

    /** The settings of a random network. Weights and biases are uniform around 0. */
    public static final class Builder {
        private final int inputCount;
        private final int unitCount;
        private double spectralRadius = 0.9;
        private double connectivity = 0.1;
        private double inputScale = 1;
        private double biasScale = 0.2;
        private double slowestLeakRate = 0.3;
        private double fastestLeakRate = 0.3;

        private Builder(int inputCount, int unitCount) {
            this.inputCount = Require.inRange("the input count", inputCount, 1, MAX_UNITS);
            this.unitCount = Require.inRange("the unit count", unitCount, 1, MAX_UNITS);
        }

        /** The largest magnitude among W's eigenvalues; 0.9 by default. Memory grows as it nears 1. */
        public Builder spectralRadius(double radius) {
            spectralRadius = Require.nonNegative("the spectral radius", radius);
            return this;
        }

        /** The chance that one unit feeds another; 0.1 by default. */
        public Builder connectivity(double probability) {
            connectivity = Require.inRange("the connectivity", probability, 0, 1);
            return this;
        }

        /** The largest input weight; 1 by default. */
        public Builder inputScale(double scale) {
            inputScale = Require.nonNegative("the input scale", scale);
            return this;
        }

        /** The largest bias; 0.2 by default. */
        public Builder biasScale(double scale) {
            biasScale = Require.nonNegative("the bias scale", scale);
            return this;
        }

        /** The time step over every unit's time constant; 0.3 by default. */
        public Builder leakRate(double rate) {
            return leakRates(rate, rate);
        }

        /** Spreads the units' leak rates geometrically over a range. */
        public Builder leakRates(double slowest, double fastest) {
            fastestLeakRate = Require.inRange("the leak rate", fastest, 1e-9, 1);
            slowestLeakRate = Require.inRange("the slowest leak rate", slowest, 1e-9, fastest);
            return this;
        }

        public EchoStateNetwork build(long seed) {
            RandomStream random = Seeds.random(seed, "echo state network");
            double[][] recurrent = new double[unitCount][];
            double[][] input = new double[unitCount][];
            Arrays.setAll(recurrent, unit -> draw(random, unitCount, connectivity, 1));
            Arrays.setAll(input, unit -> draw(random, inputCount, 1, inputScale));
            double radius = spectralRadiusOf(recurrent);
            // A very sparse network may have no loop, and then no scaling gives it a radius.
            double factor = radius < 1e-9 ? spectralRadius : spectralRadius / radius;
            Arrays.stream(recurrent).forEach(row -> Arrays.setAll(row, i -> factor * row[i]));
            double[] leaks = new double[unitCount];
            double ratio = slowestLeakRate / fastestLeakRate;
            Arrays.setAll(leaks, i -> fastestLeakRate * StrictMath.pow(ratio, i / Math.max(1.0, unitCount - 1)));
            return new EchoStateNetwork(recurrent, input, draw(random, unitCount, 1, biasScale), leaks);
        }

        private static double[] draw(RandomStream random, int count, double probability, double scale) {
            double[] values = new double[count];
            Arrays.setAll(values, i -> random.nextDouble() < probability ? scale * (2 * random.nextDouble() - 1) : 0);
            return values;
        }

        private static double spectralRadiusOf(double[][] matrix) {
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, false, false);
            if (!eigen.decompose(new DMatrixRMaj(matrix))) {
                throw new InputException("the eigenvalues of this random network do not converge; use another seed");
            }
            return IntStream.range(0, eigen.getNumberOfEigenvalues())
                    .mapToDouble(i -> eigen.getEigenvalue(i).getMagnitude())
                    .max()
                    .orElse(0);
        }
    }
}
