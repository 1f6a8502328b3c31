package dev.spiketwin.learn.transfer;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.learn.EchoStateNetwork;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Teachers for reservoir transfer. They take one input and advance by 10 ms a step. */
public final class Teachers {
    private static final int MAX_ORDER = 32;
    /** Keeps the units near the linear part of tanh, where memory is longest. */
    private static final double INPUT_SCALE = 0.1;

    private Teachers() {}

    /** A random leaky network of spectral radius 0.9, as in Liu (2019), whose units have one time constant. */
    public static EchoStateNetwork random(int units, double tauSeconds, long seed) {
        return EchoStateNetwork.builder(1, units)
                .connectivity(Math.min(1, 10.0 / units))
                .inputScale(INPUT_SCALE)
                .biasScale(0)
                .leakRate(leakRate(tauSeconds))
                .build(seed);
    }

    /**
     * A network that holds the last stretch of its input as the coefficients of some Legendre polynomials (Voelker,
     * Kajic and Eliasmith 2019); each unit is a random mixture of them. All its modes are about equally strong, so all
     * survive a student's noise, where a random network's weak modes are lost.
     *
     * @param order how many polynomials; 6 to 10 suit a core of the chip
     */
    public static EchoStateNetwork window(int units, double windowSeconds, int order, long seed) {
        Require.inRange("the teacher's order", order, 1, MAX_ORDER);
        Require.inRange("the teacher's unit count", units, 2 * order, 4096);
        // Euler steps of 10 ms must stay well within the damping of the fastest mode.
        Require.inRange("the teacher's window in seconds", windowSeconds, 0.04 * order, 60);
        DMatrixRMaj mixing = mixing(units, order, seed);
        double tauSeconds = windowSeconds / order;
        DMatrixRMaj feedback = CommonOps_DDRM.identity(order);
        DMatrixRMaj input = new DMatrixRMaj(order, 1);
        for (int i = 0; i < order; i++) {
            input.set(i, INPUT_SCALE * Math.sqrt(2 * i + 1) / order);
            for (int j = 0; j < order; j++) {
                double sign = j > i && (j - i) % 2 == 1 ? 1 : -1;
                feedback.add(i, j, sign * Math.sqrt((2.0 * i + 1) * (2 * j + 1)) / order);
            }
        }
        DMatrixRMaj unmixing = new DMatrixRMaj(order, units);
        CommonOps_DDRM.pinv(mixing, unmixing);
        double[] leakRates = Vectors.filled(units, leakRate(tauSeconds));
        return new EchoStateNetwork(
                product(product(mixing, feedback), unmixing).get2DData(),
                product(mixing, input).get2DData(),
                new double[units],
                leakRates);
    }

    /** Units come in opposite pairs, so that every feature has neurons that rise with it and neurons that fall. */
    private static DMatrixRMaj mixing(int units, int order, long seed) {
        RandomStream random = Seeds.random(seed, "teacher");
        DMatrixRMaj mixing = new DMatrixRMaj(units, order);
        for (int unit = 0; unit < units; unit++) {
            for (int mode = 0; mode < order; mode++) {
                mixing.set(
                        unit,
                        mode,
                        unit % 2 == 1 ? -mixing.get(unit - 1, mode) : random.nextGaussian() / Math.sqrt(order));
            }
        }
        return mixing;
    }

    private static DMatrixRMaj product(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    private static double leakRate(double tauSeconds) {
        return TeacherRun.FRAME_SECONDS
                / Require.inRange("the teacher's time constant", tauSeconds, TeacherRun.FRAME_SECONDS, 60);
    }
}
