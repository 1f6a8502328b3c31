package dev.spiketwin.sweep.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.dynapse.BiasValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BiasChangesTest {
    /** The full scales of the coarse values 3 to 7 are 50,000, 6,500, 820, 105 and 15 pA. */
    @ParameterizedTest
    @CsvSource({
        "5, 100, 1.5, 5, 150",
        "5, 100, 0.2, 5, 20",
        "5, 200, 2, 4, 50",
        "5, 100, 0.1, 6, 78",
        "5, 3, 1, 5, 3",
        "5, 100, 0, 7, 0",
        "7, 255, 1000, 3, 77"
    })
    void scaled_leavesItsRangeOnlyWhereItMust(int coarse, int fine, double factor, int newCoarse, int newFine) {
        assertThat(BiasChanges.scaled(BiasValue.low(coarse, fine), factor))
                .isEqualTo(BiasValue.low(newCoarse, newFine));
    }
}
