package dev.spiketwin.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogisticRegressionTest {
    private static final LogisticRegression PLAIN = LogisticRegression.ofPenalty(1);

    @Test
    void twoByTwoTable_givesTheLogOddsRatio() {
        // 10 of 40 without the feature, and 30 of 50 with it.
        double[][] rows = IntStream.range(0, 90)
                .mapToObj(i -> new double[] {i < 40 ? 0 : 1})
                .toArray(double[][]::new);
        int[] classes =
                IntStream.range(0, 90).map(i -> i < 10 || i >= 60 ? 1 : 0).toArray();

        LogisticModel model = LogisticRegression.ofPenalty(1e-9).fit(rows, classes);

        assertThat(model.readout().intercept(0)).isCloseTo(Math.log(10 / 30.0), within(1e-3));
        assertThat(model.readout().weights(0)[0]).isCloseTo(Math.log(30 / 20.0 * 3), within(1e-3));
        assertThat(model.probabilities(new double[] {1})).containsExactly(new double[] {0.4, 0.6}, within(1e-3));
    }

    // At the minimum, the penalty's gradient cancels that of the log-likelihood. Scale 100 is like raw spike counts.
    @ParameterizedTest
    @CsvSource({"2, 5, 1", "2, 150, 100", "4, 20, 1", "3, 150, 100"})
    void fit_isAStationaryPoint(int classCount, int features, double scale) {
        Random random = new Random(1);
        int[] classes = IntStream.range(0, 120).map(i -> i % classCount).toArray();
        double[][] rows = new double[120][];
        Arrays.setAll(
                rows,
                i -> random.doubles(features, 0, scale * (1 + classes[i] / 10.0))
                        .toArray());

        LogisticModel model = PLAIN.fit(rows, classes);

        for (int output = 0; output < model.readout().outputCount(); output++) {
            int own = classCount == 2 ? 1 : output;
            double[] pull = new double[features];
            for (int row = 0; row < rows.length; row++) {
                double error = (classes[row] == own ? 1 : 0) - model.probabilities(rows[row])[own];
                for (int i = 0; i < features; i++) {
                    pull[i] += error * rows[row][i];
                }
            }
            assertThat(model.readout().weights(output)).containsExactly(pull, within(2e-3));
        }
    }

    @Test
    void balancedAndCentred_ignoreClassSizesAndOffsets() {
        double[][] rows = IntStream.range(0, 100)
                .mapToObj(i -> new double[] {i < 90 ? 999 : 1001})
                .toArray(double[][]::new);
        int[] classes = IntStream.range(0, 100).map(i -> i < 90 ? 0 : 1).toArray();
        double[][] blank = new double[100][1];

        assertThat(PLAIN.fit(rows, classes).accuracy(rows, classes)).isEqualTo(0.9);
        assertThat(PLAIN.centred().fit(rows, classes).accuracy(rows, classes)).isEqualTo(1);
        assertThat(PLAIN.balanced().fit(blank, classes).probabilities(blank[0])[1])
                .isCloseTo(0.5, within(1e-6));
    }

    @Test
    void badInput_isNamed() {
        double[][] rows = {{1}, {2}};
        assertThatThrownBy(() -> PLAIN.fit(rows, new int[] {0, 0})).hasMessageContaining("class 1 has no rows");
        assertThatThrownBy(() -> PLAIN.fit(rows, new int[] {0})).hasMessageContaining("2 rows and 1 classes");
        assertThatThrownBy(() -> PLAIN.fit(new double[][] {{1}, {}}, new int[] {0, 1}))
                .hasMessageContaining("0 features");
        assertThatThrownBy(() -> PLAIN.fit(new double[][] {{1}, {Double.NaN}}, new int[] {0, 1}))
                .hasMessageContaining("NaN");
    }

    @Test
    void importance_isAHalfForTheOneDecidingFeatureAndBreaksTiesByEffect() {
        Random random = new Random(1);
        int[] classes = IntStream.range(0, 1000).map(i -> i % 2).toArray();
        double[][] rows = new double[1000][];
        Arrays.setAll(rows, i -> new double[] {random.nextDouble(), 2 * classes[i] - 1, random.nextDouble()});
        LogisticModel model = new LogisticModel(new LinearReadout(new double[][] {{0, 5, 1}}, new double[1]));

        PermutationImportance importance = PermutationImportance.of(model, rows, classes, 1, 1);

        assertThat(importance.accuracyLost()).containsExactly(new double[] {0, 0.5, 0}, within(0.02));
        assertThat(importance.ranking()).containsExactly(1, 2, 0);
    }

    @Test
    void pruning_findsTheNeuronsThatCarryTheClass() {
        Random random = new Random(1);
        double[][] rows = new double[400][];
        Arrays.setAll(rows, i -> random.doubles(40, -1, 1).toArray());
        int[] classes = Arrays.stream(rows)
                .mapToInt(row -> 2 * row[7] - row[30] > 0 ? 1 : 0)
                .toArray();
        Pruning pruning = new Pruning(PLAIN, rows, classes, 2);

        assertThat(pruning.eliminateTo(2, 1)).containsExactly(3, 15);
        assertThat(pruning.bestSingle(IntStream.range(0, 20).toArray())).isEqualTo(3);
        assertThat(pruning.fit(15, 3).accuracy(pruning.select(rows, 15, 3), classes))
                .isGreaterThan(0.97);
    }
}
