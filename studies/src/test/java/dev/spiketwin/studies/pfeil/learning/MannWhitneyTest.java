package dev.spiketwin.studies.pfeil.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.studies.Values;
import org.junit.jupiter.api.Test;

class MannWhitneyTest {
    @Test
    void pValue_separatedGroups_areTwoOfAllSplits() {
        assertThat(MannWhitney.pValue(Values.of(10, i -> i), Values.of(10, i -> 10 + i)))
                .isCloseTo(2 / 184_756.0, within(1e-15));
    }

    @Test
    void pValue_uOfTwoWithFiveAndFive_isTheTabulatedOne() {
        // Four of the 252 splits have U of 2 or less.
        assertThat(MannWhitney.pValue(new double[] {1, 2, 3, 4, 7}, new double[] {5, 6, 8, 9, 10}))
                .isCloseTo(8 / 252.0, within(1e-12));
    }

    @Test
    void pValue_onlyTwoValues_isFishersExactTest() {
        assertThat(MannWhitney.pValue(new double[] {0, 0, 0, 1}, new double[] {0, 1, 1, 1}))
                .isCloseTo(34 / 70.0, within(1e-12));
    }
}
