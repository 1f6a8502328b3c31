package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The second software control: the coherences at zero frequency of a linear rate network, whose effective weight falls
 * with heterogeneity (Pfeil 2015, publication V, equations S2 to S10).
 */
record LinearModel(double feedbackInput, double feedbackOutput, double scatteredInput, double scatteredOutput) {
    /** Ours. The network is stable only below about 1 / sqrt(K), which is 0.26. */
    static final double WEIGHT = 0.2;

    static LinearModel of(int size, int fanIn, double heterogeneity, long seed) {
        double weight = WEIGHT / (1 + StrictMath.exp(10 * (heterogeneity - 0.5)));
        RealMatrix weights = MatrixUtils.createRealMatrix(size, size);
        Synapses.of(size, size, ConnectionRule.fanInFromOthers(fanIn), 1, seed)
                .forEach((source, target, unused) -> weights.setEntry(target, source, -weight));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix transfer =
                new LUDecomposition(identity.subtract(weights)).getSolver().getInverse();
        RealMatrix output = transfer.multiply(transfer.transpose());
        RealMatrix variances = new DiagonalMatrix(Values.of(size, i -> output.getEntry(i, i)));
        RealMatrix scatteredInput = weights.multiply(variances.multiply(weights.transpose()));
        return new LinearModel(
                coherence(weights.multiply(output).multiply(weights.transpose())),
                coherence(output),
                coherence(scatteredInput),
                coherence(scatteredInput.add(identity)));
    }

    private static double coherence(RealMatrix covariance) {
        double all = Arrays.stream(covariance.getData())
                .flatMapToDouble(Arrays::stream)
                .sum();
        return (all - covariance.getTrace()) / (covariance.getRowDimension() - 1) / covariance.getTrace();
    }
}
