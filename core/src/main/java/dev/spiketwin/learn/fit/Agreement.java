package dev.spiketwin.learn.fit;

import java.util.List;

/** How a calibrated twin compares with recordings, statistic by statistic. */
public record Agreement(List<Row> rows) {
    /**
     * One statistic of one experiment.
     *
     * @param twin the median over several specimens
     * @param misfit the difference in units of the error expected between two specimens; within 2 is good
     */
    public record Row(String experiment, String statistic, double board, double twin, double misfit) {}

    public Agreement {
        rows = List.copyOf(rows);
    }

    /** The root mean square of the misfits, with large ones counted less than squared. About 1 is a perfect twin. */
    public double misfit() {
        return Math.sqrt(rows.stream()
                .mapToDouble(row -> NoisyLeastSquares.robustSquare(row.misfit()))
                .average()
                .orElse(0));
    }
}
