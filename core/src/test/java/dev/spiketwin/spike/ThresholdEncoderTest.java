package dev.spiketwin.spike;

import static dev.spiketwin.spike.ThresholdEncoder.DOWN;
import static dev.spiketwin.spike.ThresholdEncoder.UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ThresholdEncoderTest {
    private final Spikes.Builder spikes = Spikes.builder();

    private Spikes encode(ThresholdEncoder encoder, double... samples) {
        for (int i = 0; i < samples.length; i++) {
            encoder.accept(1000L * i, samples[i]);
        }
        return spikes.build();
    }

    @Test
    void interpolating_timesEachCrossing() {
        Spikes encoded = encode(ThresholdEncoder.interpolating(1, spikes), 0, 4, 2);
        assertThat(encoded.timesMicrosOf(UP)).containsExactly(250, 500, 750, 1000);
        assertThat(encoded.timesMicrosOf(DOWN)).containsExactly(1500, 2000);
    }

    @Test
    void interpolating_startsAfreshAfterMissingSamples() {
        assertThat(encode(ThresholdEncoder.interpolating(1, spikes), 0, Double.NaN, 50, 49))
                .isEqualTo(Spikes.of(DOWN, 3000));
    }

    @Test
    void interpolating_refusesAFlood() {
        assertThatThrownBy(() -> encode(ThresholdEncoder.interpolating(1, spikes), 0, 1e30))
                .hasMessageContaining("raise the threshold");
    }

    @Test
    void resetting_givesOneSpikeForAJump() {
        assertThat(encode(ThresholdEncoder.resetting(1, spikes), 0, 4.5, 5.2)).isEqualTo(Spikes.of(UP, 1000));
    }

    @Test
    void resetting_countsLiusSinePattern() {
        ThresholdEncoder encoder = ThresholdEncoder.resetting(0.15, spikes);
        for (int i = 0; i < 1_000_000; i++) {
            encoder.accept(2L * i, Math.sin(4 * Math.PI * i / 999_999));
        }
        // His 25 UP events include one that marks the start.
        assertThat(spikes.build().counts(2)).containsExactly(24, 24);
    }
}
