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
                new Row(new float[] {1}, 1, 1, 3),
                new Row(new float[] {-1}, -1, -1, 3),
                new Row(new float[] {4}, 1, 1, 1),
                new Row(new float[] {-4}, -1, -1, 1));
        MarginRidge fit = new MarginRidge(rows, 1, 2);
        // The minimum of 6 (1 - w)^2 + 2 w^2.
        assertThat(fit.weight(0)).isCloseTo(0.75, within(0.02));
        assertThat(fit.intercept()).isCloseTo(0, within(0.02));
        assertThat(fit.loss(rows.get(2))).isZero();
    }
}
