package dev.spiketwin.detect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RunningScaleTest {
    private final RunningScale scale = new RunningScale(1, 2, 100);

    private void pulses(int windows, double height) {
        for (int i = 0; i < 100 * windows; i++) {
            scale.next(i % 100 == 50 ? height : 0);
        }
    }

    @Test
    void next_usesTheExpectedHeightUntilTheSignalExceedsIt() {
        assertThat(scale.next(0.5)).isEqualTo(0.25);
        assertThat(scale.next(2000)).isEqualTo(1);
    }

    @Test
    void height_forgetsAnExpectationInAnotherUnit() {
        pulses(1, 0.002);
        assertThat(scale.height()).isEqualTo(0.002);
    }

    @Test
    void height_ignoresABurst() {
        pulses(10, 1);
        pulses(3, 50);
        assertThat(scale.height()).isEqualTo(1);
    }

    @Test
    void height_followsALastingChangeBothWays() {
        pulses(30, 1);
        pulses(4, 1000);
        assertThat(scale.height()).isEqualTo(1000);
        pulses(4, 1);
        assertThat(scale.height()).isEqualTo(1);
    }

    @Test
    void height_holdsWhileOnlyHumIsLeft() {
        pulses(10, 1);
        for (int i = 0; i < 10_000; i++) {
            scale.next(0.03 * Math.sin(i));
        }
        assertThat(scale.height()).isEqualTo(1);
        assertThat(scale.hasFaded()).isTrue();
    }
}
