package dev.spiketwin.learn.classify;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VirtualReceptorsTest {
    @Test
    void fit_uniformLine_approachesTheOptimalQuantiser() {
        double[][] rows =
                IntStream.range(0, 200).mapToObj(i -> new double[] {i / 199.0}).toArray(double[][]::new);
        double[] positions = Arrays.stream(VirtualReceptors.fit(rows, 5, 1).positions())
                .mapToDouble(position -> position[0])
                .sorted()
                .toArray();

        assertThat(positions).containsExactly(new double[] {0.1, 0.3, 0.5, 0.7, 0.9}, within(0.04));
    }

    @Test
    void respond_fallsWithTheManhattanDistanceAndIsHeldBeyondTheData() {
        VirtualReceptors receptors = VirtualReceptors.of(new double[][] {{0, 0}, {3, 4}, {20, 0}}, 1, 11);

        assertThat(receptors.respond(new double[] {3, 4})).containsExactly(new double[] {0.4, 1, 0}, within(1e-12));
    }

    @Test
    void respond_relative_leavesNoSampleWithoutAResponse() {
        VirtualReceptors receptors =
                VirtualReceptors.of(new double[][] {{0}, {1}, {3}}, 0, 4).relative();

        assertThat(receptors.respond(new double[] {100})).containsExactly(0.25, 0.5, 1);
    }

    @Test
    void fit_identicalSamples_isRefused() {
        assertRefused(() -> VirtualReceptors.fit(new double[][] {{1, 2}, {1, 2}}, 2, 1), "features that vary");
    }
}
