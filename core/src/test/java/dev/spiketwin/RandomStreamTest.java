package dev.spiketwin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    private static final int DRAWS = 100_000;

    private static double moment(double[] values, int power) {
        return Arrays.stream(values).map(value -> Math.pow(value, power)).sum() / values.length;
    }

    @Test
    void gaussian_hasTheNormalMoments() {
        double[] values = DoubleStream.generate(Seeds.random(1, "test")::nextGaussian)
                .limit(DRAWS)
                .toArray();
        assertThat(moment(values, 1)).isCloseTo(0, within(0.02));
        assertThat(moment(values, 2)).isCloseTo(1, within(0.03));
        assertThat(moment(values, 4)).isCloseTo(3, within(0.2));
    }

    @Test
    void exponential_hasFactorialMoments() {
        double[] values = DoubleStream.generate(Seeds.random(1, "test")::nextExponential)
                .limit(DRAWS)
                .toArray();
        assertThat(moment(values, 1)).isCloseTo(1, within(0.02));
        assertThat(moment(values, 2)).isCloseTo(2, within(0.1));
    }

    @Test
    void permutation_isTheOrderOfAShuffle() {
        List<Integer> sorted = IntStream.range(0, 50).boxed().toList();
        List<Integer> shuffled = new ArrayList<>(sorted);
        Seeds.random(1, "test").shuffle(shuffled);
        assertThat(shuffled).isNotEqualTo(sorted).containsExactlyInAnyOrderElementsOf(sorted);
        assertThat(Arrays.stream(Seeds.random(1, "test").permutation(50)).boxed())
                .containsExactlyElementsOf(shuffled);
    }
}
