package dev.spiketwin.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CheckTest {
    @Test
    void limitsAreIncludedUnlessStrict() {
        assertThat(Check.atLeast("x", 0.7, 0.7).pass()).isTrue();
        assertThat(Check.atMost("x", 0.7, 0.7).pass()).isTrue();
        assertThat(Check.above("x", 0, 0).pass()).isFalse();
        assertThat(Check.below("x", 0.7, 0.7).pass()).isFalse();
        assertThat(Check.near("x", 31, 29, 2).pass()).isTrue();
        assertThat(Check.near("x", 26.9, 29, 2).pass()).isFalse();
    }

    @Test
    void notANumberNeverPasses() {
        assertThat(Check.atLeast("x", Double.NaN, 0).pass()).isFalse();
        assertThat(Check.atMost("x", Double.NaN, 0).pass()).isFalse();
    }

    @Test
    void aCheckThatCannotFailOrCannotPassIsRefused() {
        assertThatThrownBy(() -> Check.atLeast("x", 1, Double.NEGATIVE_INFINITY))
                .hasMessageContaining("'x'");
        assertThatThrownBy(() -> Check.between("x", 1, 2, 1)).hasMessageContaining("2.0 to 1.0");
    }

    @Test
    void theRangeIsPutInWords() {
        assertThat(List.of(
                        Check.atLeast("x", 1, 0),
                        Check.above("x", 1, 0),
                        Check.below("x", 1, 0.6),
                        Check.atMost("x", 1, 0.3),
                        Check.exactly("x", 1, 9614),
                        Check.between("x", 1, 22, 51)))
                .map(Check::accepted)
                .containsExactly("at least 0", "above 0", "below 0.6", "at most 0.3", "exactly 9,614", "22 to 51");
        assertThat(Check.between("x", 1, -0.5, Math.nextDown(0.0)).accepted()).isEqualTo("-0.5 to below 0");
        assertThat(Check.near("x", 1, 0.1, 0.2).accepted()).isEqualTo("-0.1 to 0.3");
    }

    @Test
    void aNarrowMissIsNotRoundedOntoItsLimit() {
        assertThat(Check.atLeast("x", 0.949996, 0.95).measuredText()).isEqualTo("0.949996");
    }

    @Test
    void mediansKeepAFailedReplicateVisible() {
        assertThat(Medians.of(9, 1, 2)).isEqualTo(2);
        assertThat(Medians.of(9, 1, 2, 4)).isEqualTo(3);
        assertThat(Medians.of(1, Double.NaN, 2)).isNaN();
        assertThat(Medians.pointwise(List.of(1.0, 5.0, 2.0), x -> new double[] {x, -x}))
                .containsExactly(2, -2);
    }
}
