package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A calibration beside the nominal constants and the default fit. */
record CalibrationView(CalibrationFile file) implements View {
    private static final int ROWS_A_PLOT = 14;

    @Override
    public void describe(Facts facts) {
        Calibration calibration = file.calibration();
        facts.field("name", calibration.name()).field("rounds", file.rounds());
        facts.field("origin", file.origin()).field("constants", calibration.toMap());
        facts.line("Calibration '" + calibration.name() + "'"
                + (file.rounds() > 0 ? ", fitted in " + Facts.count(file.rounds(), "round") : ""));
        file.origin().forEach((key, value) -> facts.line("  " + key + ": " + value));
        facts.row("Constant", "Value", "Standard", "Nominal");
        for (CircuitConstant constant : CircuitConstant.values()) {
            facts.row(
                    constant.key(),
                    calibration.get(constant),
                    Calibration.standard().get(constant),
                    constant.nominal());
        }
    }

    @Override
    public void plot(Report report) {
        Calibration own = file.calibration();
        Calibration standard = Calibration.standard();
        List<CircuitConstant> changed = Arrays.stream(CircuitConstant.values())
                .filter(each -> own.get(each) != standard.get(each) && own.get(each) > 0 && standard.get(each) > 0)
                .toList();
        if (!changed.isEmpty()) {
            report.section("Where it differs from the standard");
        }
        for (int from = 0; from < changed.size(); from += ROWS_A_PLOT) {
            List<CircuitConstant> rows = changed.subList(from, Math.min(changed.size(), from + ROWS_A_PLOT));
            report.plot(Plot.titled("Constants " + (from + 1) + " to " + (from + rows.size()))
                    .wide()
                    .x("Value over the standard one")
                    .logX()
                    .rows(rows.stream().map(CircuitConstant::key).toList())
                    .verticalLine("", 1)
                    .scatter(
                            "",
                            rows.stream()
                                    .mapToDouble(each -> own.get(each) / standard.get(each))
                                    .toArray(),
                            IntStream.range(0, rows.size()).asDoubleStream().toArray()));
        }
    }
}
