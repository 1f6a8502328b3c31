package dev.spiketwin.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProportionTest {
    @ParameterizedTest
    @CsvSource({"100,100,0.963,PASS", "95,100,0.888,INCONCLUSIVE", "10,10,0.722,INCONCLUSIVE", "70,100,0.604,FAIL"})
    void againstNinetyPercent(int count, int trials, double low, Verdict verdict) {
        assertThat(new Proportion(count, trials).low()).isCloseTo(low, within(5e-4));
        assertThat(new Proportion(count, trials).atLeast(0.9)).isEqualTo(verdict);
        assertThat(new Proportion(trials - count, trials).atMost(0.1)).isEqualTo(verdict);
    }

    @Test
    void interval_agreesWithCommonsMath() {
        for (int trials : new int[] {1, 7, 100, 2500}) {
            for (int count = 0; count <= trials; count++) {
                ConfidenceInterval expected = new WilsonScoreInterval().createInterval(trials, count, 0.95);
                assertThat(new Proportion(count, trials).low()).isCloseTo(expected.getLowerBound(), within(1e-4));
                assertThat(new Proportion(count, trials).high()).isCloseTo(expected.getUpperBound(), within(1e-4));
            }
        }
    }

    @Test
    void noTrials_decideNothing() {
        assertThat(new Proportion(0, 0).atLeast(0.5)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(new Proportion(0, 0).atMost(0.5)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThatThrownBy(() -> new Proportion(3, 2)).isInstanceOf(InputException.class);
    }

    @Test
    void and_isTheWorse() {
        assertThat(Verdict.PASS.and(Verdict.INCONCLUSIVE)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Verdict.FAIL.and(Verdict.INCONCLUSIVE)).isEqualTo(Verdict.FAIL);
    }
}
