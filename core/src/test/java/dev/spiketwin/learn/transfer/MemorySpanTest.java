package dev.spiketwin.learn.transfer;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemorySpanTest {
    private static final HeldNoise NOISE = HeldNoise.of(3, 60, 0.1, 300);

    @Test
    void delayLine_spansItsLength() {
        List<Spikes> taps = IntStream.rangeClosed(0, 12)
                .mapToObj(tap -> NOISE.spikes().shifted(tap * 50_000L).mapAddresses(input -> 2 * tap + input))
                .toList();
        // The last tap is 0.6 s old, and the readout's trace and the noise's hold each add a little.
        assertThat(MemorySpan.of(NOISE, Spikes.merge(taps)).seconds()).isBetween(0.6, 0.7);
    }

    @Test
    void unrelatedSpikesAndSilence_rememberNothing() {
        MemorySpan unrelated = MemorySpan.of(NOISE, SpikeSources.poisson(40, 30, 60, 1));
        assertThat(unrelated.seconds()).isZero();
        assertThat(unrelated.capacitySeconds()).isLessThan(0.01);
        assertThat(MemorySpan.of(NOISE, Spikes.NONE).seconds()).isZero();
    }

    @Test
    void noiseSpikes_sumToTheIntegralOfTheLevel() {
        double integral = 0;
        for (long micros = 0; micros < NOISE.durationMicros(); micros += 100_000) {
            integral += 0.1 * NOISE.level(micros);
        }
        int[] counts = NOISE.spikes().counts(2);
        assertThat((double) counts[ThresholdEncoder.UP] - counts[ThresholdEncoder.DOWN])
                .isCloseTo(300 * integral, within(1.0));
    }

    @Test
    void shortNoise_isRefused() {
        assertRefused(() -> MemorySpan.of(HeldNoise.of(1, 3, 0.1, 100), Spikes.NONE), "at least 10 s");
    }
}
