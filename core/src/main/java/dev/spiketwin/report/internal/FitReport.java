package dev.spiketwin.report.internal;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.learn.fit.Agreement;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The report on a fit of the twin: the board beside the twin for every statistic, and the constants. */
public final class FitReport {
    private static final double NOTABLE_MISFIT = 2;

    private FitReport() {}

    public static Report of(Calibration start, Agreement before, Calibration fitted, Agreement after) {
        Report report = Report.titled("Calibration " + fitted.name())
                .subtitle("The DYNAP-SE twin beside the board's recordings")
                .keyFigure("Misfit before", Numbers.format(before.misfit()))
                .keyFigure("Misfit after", Numbers.format(after.misfit()), "about 1 is as near as two boards are")
                .text("The twin's values are medians over five specimens that the fit did not use. A misfit is a"
                        + " difference in units of the error that is expected between two specimens.");
        Map<String, List<Agreement.Row>> byExperiment = after.rows().stream()
                .collect(Collectors.groupingBy(Agreement.Row::experiment, LinkedHashMap::new, Collectors.toList()));
        byExperiment.forEach(
                (name, rows) -> report.section(name).plot(plot(rows)).table(table(rows)));
        Table constants = Table.withColumns("Constant", "Nominal", "Start", "Fitted");
        for (CircuitConstant constant : CircuitConstant.values()) {
            constants.row(constant.key(), constant.nominal(), start.get(constant), fitted.get(constant));
        }
        return report.section("Constants").table(constants);
    }

    private static Plot plot(List<Agreement.Row> rows) {
        List<Agreement.Row> positive =
                rows.stream().filter(row -> row.board() > 0 && row.twin() > 0).toList();
        double[] board = positive.stream().mapToDouble(Agreement.Row::board).toArray();
        double[] twin = positive.stream().mapToDouble(Agreement.Row::twin).toArray();
        double[] diagonal =
                positive.stream().mapToDouble(Agreement.Row::board).sorted().toArray();
        return Plot.titled("Twin against board")
                .x("Board")
                .y("Twin")
                .logX()
                .logY()
                .line("equal", diagonal, diagonal)
                .grey()
                .scatter("statistics", board, twin)
                .caption("Every statistic that is above zero on both, each in its own unit.");
    }

    private static Table table(List<Agreement.Row> rows) {
        Table table = Table.withColumns("Statistic", "Board", "Twin", "Misfit");
        for (Agreement.Row row : rows) {
            Object misfit = Math.round(10 * row.misfit()) / 10.0;
            table.row(
                    row.statistic(),
                    row.board(),
                    row.twin(),
                    Math.abs(row.misfit()) > NOTABLE_MISFIT ? Table.bad(misfit) : misfit);
        }
        return table;
    }
}
