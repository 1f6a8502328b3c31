package dev.spiketwin.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void medians_ofAnEvenCount() {
        double[] values = {8, 1, 4, 2};
        assertThat(Quantiles.median(values)).isEqualTo(3);
        assertThat(Quantiles.upperMedian(values)).isEqualTo(4);
        assertThat(values).containsExactly(8, 1, 4, 2);
    }

    @Test
    void ofSorted_interpolatesBetweenTheEnds() {
        double[] sorted = {1, 2, 4, 8};
        assertThat(Quantiles.ofSorted(sorted, 0)).isEqualTo(1);
        assertThat(Quantiles.ofSorted(sorted, 0.75)).isEqualTo(5);
        assertThat(Quantiles.ofSorted(sorted, 1)).isEqualTo(8);
        assertThat(Quantiles.ofSorted(new double[0], 0.5)).isNaN();
    }
}
