package dev.spiketwin.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.detect.MarginRidge.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarginRidgeTest {
    @Test
    void new_rowsBeyondTheirGoalCostNothing() {
        List<Row> rows = List.of(
                new Row(new float[] {1}, 1, 1, 3, false),
                new Row(new float[] {-1}, -1, -1, 3, false),
                new Row(new float[] {4}, 1, 1, 1, false),
                new Row(new float[] {-4}, -1, -1, 1, false));
        MarginRidge fit = new MarginRidge(rows, 1, 2);
        // The minimum of 6 (1 - w)^2 + 2 w^2.
        assertThat(fit.weight(0)).isCloseTo(0.75, within(0.02));
        assertThat(fit.intercept()).isCloseTo(0, within(0.02));
        assertThat(fit.loss(rows.get(2))).isZero();
    }

    @Test
    void new_exactRowsGivePlainRidge() {
        List<Row> rows = List.of(
                new Row(new float[] {4}, 1, 1, 1, true),
                new Row(new float[] {1}, 1, 1, 3, true),
                new Row(new float[] {-1}, -1, -1, 3, true),
                new Row(new float[] {-4}, -1, -1, 1, true));
        // The sum of x y over the sum of x^2 plus the penalty.
        assertThat(new MarginRidge(rows, 1, 2).weight(0)).isCloseTo(14.0 / 40, within(0.01));
    }
}
