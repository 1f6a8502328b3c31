package dev.spiketwin.learn.classify;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConfusionMatrixTest {
    @Test
    void rk_irisMatrixOfTheThesis_isItsScore() {
        ConfusionMatrix matrix = of(new int[][] {{500, 0, 0}, {0, 471, 29}, {0, 107, 393}});

        assertThat(matrix.rk()).isCloseTo(0.8675, within(5e-5));
        assertThat(matrix.accuracy()).isCloseTo(1364 / 1500.0, within(1e-12));
        assertThat(matrix.recall("2")).isCloseTo(0.786, within(1e-12));
        assertThat(matrix.precision("2")).isCloseTo(393 / 422.0, within(1e-12));
    }

    @Test
    void rk_twoClasses_isMatthewsCoefficient() {
        double matthews = (6.0 * 3 - 1 * 2) / Math.sqrt(7.0 * 8 * 4 * 5);

        assertThat(of(new int[][] {{6, 2}, {1, 3}}).rk()).isCloseTo(matthews, within(1e-12));
    }

    @Test
    void rk_alwaysTheMajority_isZero() {
        assertThat(of(new int[][] {{90, 0}, {10, 0}}).rk()).isZero();
    }

    @Test
    void of_classThatIsOnlyPredicted_isListedLast() {
        ConfusionMatrix matrix = ConfusionMatrix.of(List.of("b", "a"), List.of("c", "a"));

        assertThat(matrix.classes()).containsExactly("b", "a", "c");
        assertThat(matrix.count("b", "c")).isEqualTo(1);
        assertThat(matrix.recall("c")).isNaN();
    }

    private static ConfusionMatrix of(int[][] counts) {
        List<String> truth = new ArrayList<>();
        List<String> predicted = new ArrayList<>();
        for (int row = 0; row < counts.length; row++) {
            for (int column = 0; column < counts.length; column++) {
                truth.addAll(nCopies(counts[row][column], String.valueOf(row)));
                predicted.addAll(nCopies(counts[row][column], String.valueOf(column)));
            }
        }
        return ConfusionMatrix.of(truth, predicted);
    }
}
