package dev.spiketwin.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final double[] VALUES = {9, 2, 4, 4, 4, 5, 5, 7};

    @Test
    void deviations_divideByNOrByNLessOne() {
        assertThat(Statistics.populationSd(VALUES)).isEqualTo(2);
        assertThat(Statistics.sampleSd(VALUES)).isCloseTo(Math.sqrt(32.0 / 7), within(1e-12));
    }

    @Test
    void theTwoQuantiles_differInTheirTails() {
        double[] values = {40, 10, 30, 20};
        assertThat(Statistics.quantile(values, 0.2)).isCloseTo(16, within(1e-12));
        assertThat(Statistics.weibullPercentile(values, 20)).isCloseTo(10, within(1e-12));
    }

    @Test
    void ofNoValues_everySummaryIsNaN() {
        double[] none = {};
        assertThat(List.of(
                        Statistics.mean(none),
                        Statistics.range(none),
                        Statistics.sampleSd(none),
                        Statistics.quantile(none, 0.5),
                        Statistics.share(none, value -> true)))
                .containsOnly(Double.NaN);
    }

    @Test
    void definedMedian_leavesOutWhatWasNotMeasured() {
        assertThat(Statistics.definedMedian(List.of(1.0, Double.NaN, 3.0), value -> value))
                .isEqualTo(2);
    }

    @Test
    void bisection_findsARoot() {
        assertThat(Bisection.linear(0, 2, 30, x -> x * x < 2)).isCloseTo(Math.sqrt(2), within(1e-8));
        assertThat(Bisection.geometric(1e-3, 1e3, 30, x -> x * x < 2)).isCloseTo(Math.sqrt(2), within(1e-7));
    }
}
