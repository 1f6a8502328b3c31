package dev.spiketwin.objective.internal;

import dev.spiketwin.objective.Proportion;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A result as a report. */
final class ResultPage {
    private ResultPage() {}

    static Report of(Result<?> result) {
        Declaration declaration = result.declaration();
        Report page = Report.titled(declaration.title())
                .subtitle("An objective of the task " + result.task().name())
                .note(result.conclusion());
        if (result.found().solution().isPresent()) {
            addFigures(page, result);
            addChecks(page, result.validation().checks());
            page.section("Search")
                    .text("The best of " + result.found().candidates() + " tried: "
                            + result.found().summary() + ".");
        }
        result.warnings().forEach(page::note);
        result.task().settings().forEach(page::setting);
        page.setting("Chip seed", declaration.chip().seed())
                .setting("Search seed", declaration.searchSeed())
                .setting("Validation seed", declaration.validationSeed());
        if (!(result.task() instanceof KeywordTask)) {
            page.setting("Calibration", declaration.chip().calibration().name())
                    .setting("Temperature", Numbers.format(declaration.chip().celsius()) + " \u00B0C");
        }
        result.task()
                .sources()
                .forEach(source -> page.input(
                        source.name() + (source.validates() ? " (validation)" : " (search)"), source.sha256()));
        return page;
    }

    private static void addFigures(Report page, Result<?> result) {
        Validation validation = result.validation();
        long passed = validation.checks().stream()
                .filter(check -> check.verdict() == Verdict.PASS)
                .count();
        page.keyFigure(
                "Verdict",
                result.verdict().toString(),
                passed + " of " + validation.checks().size() + " checks passed");
        if (!Double.isNaN(validation.latencySeconds())) {
            page.keyFigure(
                    "Latency",
                    Numbers.format(1e3 * validation.latencySeconds(), 3) + " ms",
                    "median; at worst " + Numbers.format(1e3 * validation.worstLatencySeconds(), 3) + " ms");
        }
        if (!Double.isNaN(validation.energyJoules())) {
            page.keyFigure(
                    "Modelled power",
                    Numbers.format(1e6 * validation.powerWatts(), 3) + " \u00B5W",
                    Numbers.format(1e6 * validation.energyJoules(), 3) + " \u00B5J in "
                            + Numbers.format(validation.seconds(), 3) + " s, events only");
        }
    }

    private static void addChecks(Report page, List<Check> checks) {
        Table table = Table.withColumns("Requirement", "Required", "Measured", "95% interval", "Verdict")
                .caption(
                        "A rate passes if its whole Wilson interval meets the requirement, and fails if none of it does.");
        for (Check check : checks) {
            Verdict verdict = check.verdict();
            Object cell = verdict == Verdict.PASS ? Table.good(verdict) : Table.bad(verdict);
            table.row(check.name(), check.limitText(), check.measuredText(), check.intervalText(), cell);
        }
        page.section("Validation").table(table);
        addPlot(page, checks, true, "Rates to reach");
        addPlot(page, checks, false, "Rates to stay under");
    }

    private static void addPlot(Report page, List<Check> checks, boolean minimums, String title) {
        List<Check> shown = checks.stream()
                .filter(check ->
                        check.isMinimum() == minimums && check.counted().isPresent())
                .filter(check -> !Double.isNaN(check.measured()))
                .toList();
        if (shown.isEmpty()) {
            return;
        }
        Plot plot = Plot.titled(title)
                .y("rate")
                .yRange(0, 1)
                .categories(shown.stream()
                        .map(check -> check.name().replaceFirst("^[a-z ]+: ", ""))
                        .toList())
                .bars(
                        "measured, with its interval",
                        each(shown, Proportion::rate),
                        each(shown, Proportion::low),
                        each(shown, Proportion::high));
        shown.stream()
                .map(Check::limit)
                .distinct()
                .forEach(limit -> plot.horizontalLine("required: " + Numbers.format(limit), limit));
        page.plot(plot);
    }

    private static double[] each(List<Check> checks, ToDoubleFunction<Proportion> figure) {
        return checks.stream()
                .flatMap(check -> check.counted().stream())
                .mapToDouble(figure)
                .toArray();
    }
}
