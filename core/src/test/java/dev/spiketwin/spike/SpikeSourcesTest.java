package dev.spiketwin.spike;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeSourcesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 20})
    void gamma_hasItsRateAndTheCvOfItsOrder(int order) {
        Spikes spikes = SpikeSources.gamma(new double[] {0, 40, 200}, order, 500, 1);

        assertThat(SpikeStatistics.ratesHz(spikes, 3, 500)).containsExactly(new double[] {0, 40, 200}, within(2.0));
        assertThat(SpikeStatistics.intervalCvs(spikes, 3)[2] * Math.sqrt(order)).isCloseTo(1, within(0.02));
    }

    @Test
    void gamma_isStationaryFromTimeZero() {
        Spikes spikes = SpikeSources.gamma(50_000, 25, 5, 0.06, 1).mapAddresses(channel -> 0);

        double[] counts = SpikeStatistics.binned(spikes, 1, 0, 60_000, 10_000)[0];

        assertThat(Arrays.stream(counts).boxed())
                .allSatisfy(count -> assertThat(count).isCloseTo(12_500, within(450.0)));
    }

    @Test
    void poisson_countsHaveAFanoFactorOfOne() {
        double[] counts = SpikeStatistics.ratesHz(SpikeSources.poisson(10_000, 8, 1, 1), 10_000, 1);

        assertThat(SpikeStatistics.fanoFactor(counts)).isCloseTo(1, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.025, 0.2, 1})
    void correlated_hasItsRateAndCorrelationOnEveryChannel(double correlation) {
        Spikes spikes = SpikeSources.correlated(5, 10, correlation, 4000, 1);

        double[][] matrix =
                SpikeStatistics.correlationMatrix(SpikeStatistics.binned(spikes, 5, 0, 4_000_000_000L, 20_000));

        assertThat(SpikeStatistics.ratesHz(spikes, 5, 4000))
                .containsExactly(new double[] {10, 10, 10, 10, 10}, within(0.2));
        assertThat(matrix[0][1]).isCloseTo(correlation, within(0.01));
        assertThat(matrix[2][4]).isCloseTo(correlation, within(0.01));
    }

    @Test
    void packet_givesEachChannelItsSpikesAroundTheCentre() {
        Spikes packet = SpikeSources.packet(1000, 3, 0.05, 0.004, 1);
        double[] millis = IntStream.range(0, packet.size())
                .mapToDouble(i -> packet.timeMicros(i) / 1e3)
                .toArray();

        assertThat(packet.counts(1000)).containsOnly(3);
        assertThat(StatUtils.mean(millis)).isCloseTo(50, within(0.3));
        assertThat(Math.sqrt(StatUtils.variance(millis))).isCloseTo(4, within(0.2));
    }

    @Test
    void jittered_losesNoSpikeBeforeTimeZero() {
        Spikes moved = SpikeSources.jittered(Spikes.of(0, new long[50]), 1, 1);

        assertThat(moved.size()).isEqualTo(50);
        assertThat(moved.timeMicros(0)).isZero();
    }

    @Test
    void scattered_keepsCountsAndLosesRhythm() {
        Spikes regular = SpikeSources.gamma(2, 100, 50, 50, 1);

        Spikes scattered = SpikeSources.scattered(regular, 50, 2);

        assertThat(scattered.counts(2)).isEqualTo(regular.counts(2));
        assertThat(SpikeStatistics.intervalCvs(scattered, 2)[0]).isCloseTo(1, within(0.05));
    }

    @Test
    void seeds_decideTheTrains() {
        assertThat(SpikeSources.poisson(3, 50, 1, 7))
                .isEqualTo(SpikeSources.poisson(3, 50, 1, 7))
                .isNotEqualTo(SpikeSources.poisson(3, 50, 1, 8));
    }

    @Test
    void noRateOrNoChannels_giveNoSpikes() {
        assertThat(SpikeSources.correlated(3, 0, 0.5, 1, 1)).isEqualTo(Spikes.NONE);
        assertThat(SpikeSources.correlated(0, 5, 1, 1, 1)).isEqualTo(Spikes.NONE);
        assertThat(SpikeSources.poisson(2, -0.0, 1, 1)).isEqualTo(Spikes.NONE);
    }

    @Test
    void badSettings_areRefusedBeforeAnySpikeIsMade() {
        assertRefused(() -> SpikeSources.poisson(1, -1, 1, 1), "rate");
        assertThatThrownBy(() -> SpikeSources.gamma(1, 1, 0, 1, 1)).hasMessageContaining("order");
        assertThatThrownBy(() -> SpikeSources.correlated(2, 1, 1.5, 1, 1)).hasMessageContaining("correlation");
        assertThatThrownBy(() -> SpikeSources.poisson(1000, 1e4, 1e4, 1)).hasMessageContaining("shorter pieces");
    }
}
