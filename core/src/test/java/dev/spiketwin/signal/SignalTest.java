package dev.spiketwin.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignalTest {
    private static final Signal RAMP = Signal.of("ramp", "", 100, ramp(0, 10_000));

    private static double[] ramp(int from, int to) {
        return IntStream.range(from, to).asDoubleStream().toArray();
    }

    @Test
    void samples_acrossSeveralBuffers() {
        assertThat(RAMP.samples(7, 9001)).isEqualTo(ramp(7, 9008));
    }

    @Test
    void samples_stopAtTheEnd() {
        assertThat(RAMP.samples(9998, 5)).containsExactly(9998, 9999);
        assertThat(RAMP.samples(5, 0)).isEmpty();
    }
}
