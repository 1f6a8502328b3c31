package dev.spiketwin.signal;

import static dev.spiketwin.signal.SyntheticEcgTest.read;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class WaveformsTest {
    @Test
    void aSineHasItsQuarterPoints() {
        assertThat(read(Waveforms.sine(2, 3, 1, 8), 0, 5))
                .containsExactly(new double[] {0, 3, 0, -3, 0}, within(1e-12));
    }

    @Test
    void aChirpMakesAsManyCyclesAsItsMeanFrequency() {
        double[] samples = read(Waveforms.chirp(1, 10, 1, 4, 1000), 0, 4000);

        assertThat(IntStream.range(1, 4000).filter(i -> samples[i - 1] > 0 && samples[i] <= 0))
                .hasSize(22);
    }

    @Test
    void noiseIsNormalAndWhite() {
        double[] samples = read(Waveforms.whiteNoise(1, 2, 50, 1000), 0, 50_000);
        DescriptiveStatistics noise = new DescriptiveStatistics(samples);

        assertThat(noise.getMean()).isCloseTo(0, within(0.04));
        assertThat(noise.getStandardDeviation()).isCloseTo(2, within(0.03));
        assertThat(noise.getKurtosis()).isCloseTo(0, within(0.1));
        assertThat(new PearsonsCorrelation()
                        .correlation(Arrays.copyOf(samples, 49_999), Arrays.copyOfRange(samples, 1, 50_000)))
                .isCloseTo(0, within(0.02));
    }

    @Test
    void aFrequencyThatWouldAliasIsRefused() {
        assertRefused(() -> Waveforms.sine(60, 1, 1, 100), "half the sampling rate");
    }
}
