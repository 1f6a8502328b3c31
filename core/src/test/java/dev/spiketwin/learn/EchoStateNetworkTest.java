package dev.spiketwin.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class EchoStateNetworkTest {
    @Test
    void run_oneUnitFollowsItsClosedForm() {
        EchoStateNetwork unit = new EchoStateNetwork(
                new double[][] {{0}}, new double[][] {{2}}, new double[] {-1}, new double[] {0.25});
        double[][] states = unit.run(new double[][] {{1}, {1}, {1}});
        assertThat(states[2][0]).isCloseTo(Math.tanh(1) * (1 - Math.pow(0.75, 3)), within(1e-12));
    }

    @Test
    void build_reachesTheSpectralRadius() {
        double[][] weights =
                EchoStateNetwork.builder(1, 40).spectralRadius(0.8).build(3).recurrentWeights();
        // Gelfand's formula.
        double norm = MatrixUtils.createRealMatrix(weights).power(512).getNorm();
        assertThat(Math.pow(norm, 1.0 / 512)).isCloseTo(0.8, within(0.01));
    }

    @Test
    void run_remembersEarlierInputs() {
        RandomStream random = Seeds.random(1, "input");
        double[][] inputs = new double[600][];
        Arrays.setAll(inputs, i -> new double[] {random.nextDouble() - 0.5});
        double[][] states = EchoStateNetwork.builder(1, 50)
                .leakRate(1)
                .inputScale(0.1)
                .build(1)
                .run(inputs);
        LinearReadout recall =
                Ridge.fit(Arrays.copyOfRange(states, 55, 505), Arrays.copyOfRange(inputs, 50, 500), 1e-6);
        for (int step = 505; step < 600; step++) {
            assertThat(recall.predict(states[step], 0)).isCloseTo(inputs[step - 5][0], within(0.1));
        }
    }

    @Test
    void next_wrongInputCount() {
        assertThatThrownBy(() -> EchoStateNetwork.builder(2, 3).build(1).next(new double[3], 1))
                .hasMessageContaining("1 inputs; expected 2");
    }
}
