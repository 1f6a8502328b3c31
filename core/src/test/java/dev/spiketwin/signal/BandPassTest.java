package dev.spiketwin.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandPassTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 10, 30, 60})
    void next_hasTheButterworthGain(double hz) {
        BandPass filter = new BandPass(1, 30, 4000);
        double power = 0;
        for (int i = 0; i < 32_000; i++) {
            double out = filter.next(Math.sin(2 * Math.PI * hz * i / 4000));
            power += i < 16_000 ? 0 : out * out / 8000;
        }
        double expected = 1 / Math.sqrt((1 + Math.pow(1 / hz, 4)) * (1 + Math.pow(hz / 30, 8)));
        assertThat(Math.sqrt(power)).isCloseTo(expected, within(1e-3));
    }

    @Test
    void new_rateBelowTheBand() {
        assertThatThrownBy(() -> new BandPass(1, 30, 2)).hasMessageContaining("check the rate");
    }
}
