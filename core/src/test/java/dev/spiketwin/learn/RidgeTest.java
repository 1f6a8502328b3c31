package dev.spiketwin.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class RidgeTest {
    private final RandomStream random = Seeds.random(1, "ridge");

    private double[][] noise(int rows, int columns) {
        double[][] values = new double[rows][columns];
        Arrays.stream(values).forEach(row -> Arrays.setAll(row, i -> 3 + random.nextGaussian()));
        return values;
    }

    @Test
    void fit_matchesLeastSquaresWithPenaltyRows() {
        double[][] x = noise(71, 13);
        double[][] y = noise(71, 2);
        RealMatrix design = MatrixUtils.createRealMatrix(71 + 13, 14);
        RealVector wanted = MatrixUtils.createRealVector(new double[71 + 13]);
        design.setSubMatrix(x, 0, 0);
        for (int row = 0; row < 71; row++) {
            design.setEntry(row, 13, 1);
            wanted.setEntry(row, y[row][1]);
        }
        design.setSubMatrix(
                MatrixUtils.createRealIdentityMatrix(13).scalarMultiply(3).getData(), 71, 0);
        double[] expected =
                new QRDecomposition(design).getSolver().solve(wanted).toArray();

        LinearReadout readout = Ridge.fit(x, y, 9);

        assertThat(readout.weights(1)).containsExactly(Arrays.copyOf(expected, 13), within(1e-10));
        assertThat(readout.intercept(1)).isCloseTo(expected[13], within(1e-10));
    }

    @Test
    void fit_survivesLargeOffsets() {
        double[][] x = {{1e9}, {1e9 + 1}, {1e9 + 2}};
        assertThat(Ridge.fit(x, new double[][] {{0}, {2}, {4}}, 0).weights(0)[0])
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void addWeighted_equalsRepeatedRows() {
        Ridge weighted = new Ridge(3, 1);
        Ridge repeated = new Ridge(3, 1);
        double[][] x = noise(9, 3);
        for (int row = 0; row < x.length; row++) {
            weighted.addWeighted(1 + row % 3, x[row], row);
            for (int copy = 0; copy <= row % 3; copy++) {
                repeated.add(x[row], row);
            }
        }
        assertThat(weighted.solve(1).predict(x[0]))
                .containsExactly(repeated.solve(1).predict(x[0]), within(1e-10));
    }

    @Test
    void solve_dependentFeaturesWithoutPenalty() {
        assertThatThrownBy(() -> Ridge.fit(new double[][] {{1, 2}, {2, 4}, {3, 6}}, noise(3, 1), 0))
                .hasMessageContaining("raise it");
    }

    @Test
    void add_notFinite() {
        assertThatThrownBy(() -> new Ridge(1, 1).add(new double[] {Double.NaN}, 0))
                .hasMessageContaining("NaN");
    }

    @Test
    void heldOutErrors_matchExplicitFolds() {
        double[][] x = noise(80, 5);
        double[][] y = noise(80, 2);
        double expected = 0;
        for (int half : new int[] {0, 40}) {
            LinearReadout readout =
                    Ridge.fit(Arrays.copyOfRange(x, half, half + 40), Arrays.copyOfRange(y, half, half + 40), 2);
            for (int row = 40 - half; row < 80 - half; row++) {
                for (int output = 0; output < 2; output++) {
                    expected += Math.pow(readout.predict(x[row], output) - y[row][output], 2);
                }
            }
        }
        BlockedRidge blocked = BlockedRidge.of(2, x, y);

        assertThat(blocked.heldOutErrors(2)[0]).isCloseTo(expected, within(1e-8));
        assertThat(blocked.all().solve(2).predict(x[0]))
                .containsExactly(Ridge.fit(x, y, 2).predict(x[0]), within(1e-10));
    }

    @Test
    void bestAlpha_isLargeForNoiseAndSmallForALine() {
        double[][] x = noise(60, 20);
        double[][] line = Arrays.stream(x).map(row -> new double[] {row[0]}).toArray(double[][]::new);
        assertThat(BlockedRidge.of(3, x, noise(60, 1)).bestAlpha(1e-3, 1e3)).isEqualTo(1e3);
        assertThat(BlockedRidge.of(3, x, line).bestAlpha(1e3, 1e-3)).isEqualTo(1e-3);
    }
}
