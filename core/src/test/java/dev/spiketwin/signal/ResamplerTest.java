package dev.spiketwin.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    @ParameterizedTest
    @CsvSource({"44100, 8000, 3680", "11025, 8000, 440", "8000, 48000, 3680", "8000, 7200, 3312", "96000, 7200, 50"})
    void toneInThePassBand_keepsItsAmplitudeAndPhase(double fromHz, double toHz, double toneHz) {
        double[] resampled = Resampler.resample(tone(toneHz, fromHz), fromHz, toHz);

        assertThat(middle(resampled)).containsExactly(middle(tone(toneHz, toHz)), within(1.15e-3));
    }

    @ParameterizedTest
    @CsvSource({"44100, 8000, 4320", "44100, 8000, 15000", "8000, 7200, 3888"})
    void toneAboveTheNewBand_isRejectedBy70Decibels(double fromHz, double toHz, double toneHz) {
        double[] resampled = middle(Resampler.resample(tone(toneHz, fromHz), fromHz, toHz));

        assertThat(resampled).containsExactly(new double[resampled.length], within(3.16e-4));
    }

    @Test
    void edgeCases() {
        assertThat(Resampler.resample(new double[] {1, 2}, 8000, 8000)).containsExactly(1, 2);
        assertThat(Resampler.resample(new double[0], 8000, 100)).isEmpty();
        assertThatThrownBy(() -> Resampler.resample(new double[1], 0, 100)).hasMessageContaining("sampling rate is 0");
    }

    private static double[] tone(double toneHz, double rateHz) {
        return IntStream.range(0, (int) (rateHz / 25))
                .mapToDouble(i -> Math.sin(2 * Math.PI * toneHz * i / rateHz + 1))
                .toArray();
    }

    private static double[] middle(double[] samples) {
        return Arrays.copyOfRange(samples, samples.length / 4, samples.length * 3 / 4);
    }
}
