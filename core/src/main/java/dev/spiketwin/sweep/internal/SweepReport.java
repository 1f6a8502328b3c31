package dev.spiketwin.sweep.internal;

import dev.spiketwin.objective.Proportion;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import dev.spiketwin.sweep.internal.task.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a finished sweep: the yield, each metric's distribution, and what each setting does to it. */
final class SweepReport {
    private static final int MAX_TABLE_ROWS = 100;
    private static final int MAX_HISTOGRAMS = 8;
    private static final int MAX_BINS = 40;
    private static final int MAX_CATEGORIES = 24;
    private static final int MAX_DOTS = 5000;

    private final Outcome outcome;
    private final Plan plan;
    private final Report report;

    SweepReport(Outcome outcome) {
        this.outcome = outcome;
        plan = outcome.plan();
        report = Report.titled(plan.name())
                .subtitle("A sweep of the task '" + plan.task().name() + "' over " + names(plan.varied()));
    }

    Report report() {
        keyFigures();
        outcome.conclusion().ifPresent(report::note);
        Caveats.of(outcome).forEach(caveat -> report.note("Caution: " + caveat + "."));
        if (!outcome.yields().isEmpty()) {
            yields();
        }
        if (outcome.failedRuns() < outcome.rows().size()) {
            distributions();
            effects();
        }
        messages("Failed runs", "Reason", outcome.failureReasons());
        messages("Warnings", "Warning", outcome.warnings());
        plan.runs()
                .get(0)
                .values()
                .forEach((setting, value) -> report.setting(
                        setting.column(), plan.varied().contains(setting) ? levelsInWords(setting) : value.text()));
        plan.sampleSeed().ifPresent(seed -> report.setting("Seed of the sample", seed));
        return report;
    }

    private void keyFigures() {
        int runs = outcome.rows().size();
        if (!outcome.yields().isEmpty()) {
            Yield best = byRate().get(0);
            report.keyFigure(
                    outcome.yields().size() == 1 ? "Yield" : "Best yield",
                    Numbers.percent(best.chips().rate()),
                    best.chips().count() + " of " + best.chips().trials() + " chips; 95% interval " + best.interval());
        } else if (!plan.requirements().isEmpty()) {
            report.keyFigure(
                    "Runs that meet it",
                    outcome.meetingRuns() + " of " + runs,
                    outcome.requirement() + ", on one chip");
        }
        report.keyFigure(
                "Runs",
                Integer.toString(runs),
                outcome.failedRuns() == 0 ? "none failed" : outcome.failedRuns() + " failed");
        for (String metric : outcome.mainMetrics()) {
            Spread spread = outcome.spread(metric);
            report.keyFigure(
                    "Median " + metric,
                    Numbers.format(spread.median()),
                    Numbers.format(spread.min()) + " to " + Numbers.format(spread.max()));
        }
    }

    private List<Yield> byRate() {
        return outcome.yields().stream()
                .sorted(Comparator.comparingDouble(each -> -each.chips().rate()))
                .toList();
    }

    private void yields() {
        List<Yield> yields = outcome.yields();
        List<Setting> across = plan.varied().stream()
                .filter(setting ->
                        !setting.equals(Setting.CHIP_SEED) && !plan.design().contains(setting))
                .toList();
        report.section("Yield")
                .text("A chip counts if it has " + outcome.requirement()
                        + (across.isEmpty() ? "" : " in every one of its runs, whatever the " + names(across))
                        + ". A failed run counts against its chip. The intervals are Wilson's, at 95%."
                        + (yields.size() == 1
                                ? ""
                                : " Each holds for its own design; the best of many looks better than it is,"
                                        + " so confirm it on other chip seeds."));
        if (yields.size() > 1) {
            yieldPlot().ifPresent(report::plot);
        }
        List<String> headings = new ArrayList<>(yields.get(0).design().keySet());
        headings.addAll(List.of("Chips", "Meet it", "Yield", "95% interval"));
        plan.minYield().ifPresent(least -> headings.add("At least " + Numbers.percent(least)));
        Table table = Table.withColumns(headings.toArray(String[]::new));
        boolean isCut = yields.size() > MAX_TABLE_ROWS;
        for (Yield each : isCut ? byRate().subList(0, MAX_TABLE_ROWS) : yields) {
            List<Object> cells = new ArrayList<>(each.design().values());
            cells.addAll(List.of(
                    each.chips().trials(),
                    each.chips().count(),
                    Numbers.percent(each.chips().rate()),
                    each.interval()));
            plan.minYield()
                    .ifPresent(least -> cells.add(
                            switch (each.chips().atLeast(least)) {
                                case PASS -> Table.good("✓ shown");
                                case INCONCLUSIVE -> "undecided";
                                case FAIL -> Table.bad("✗ ruled out");
                            }));
            table.row(cells.toArray());
        }
        report.table(table.caption(isCut ? "The best " + MAX_TABLE_ROWS + " of " + yields.size() + " designs." : ""));
    }

    private Optional<Plot> yieldPlot() {
        List<Yield> yields = outcome.yields();
        Function<ToDoubleFunction<Proportion>, double[]> percents = part -> yields.stream()
                .mapToDouble(each -> 100 * part.applyAsDouble(each.chips()))
                .toArray();
        double[] rates = percents.apply(Proportion::rate);
        Plot plot = Plot.titled("Yield of each design")
                .x(String.join(" / ", yields.get(0).design().keySet()))
                .y("Yield (%)")
                .yRange(0, 100)
                .wide();
        if (yields.size() <= MAX_CATEGORIES) {
            plot.categories(yields.stream()
                            .map(each -> String.join(" / ", each.design().values()))
                            .toList())
                    .bars(
                            "yield, with its interval",
                            rates,
                            percents.apply(Proportion::low),
                            percents.apply(Proportion::high));
        } else if (plan.design().size() == 1 && plan.design().get(0).kind().isNumeric() && yields.size() <= MAX_DOTS) {
            double[] x = yields.stream()
                    .flatMap(each -> each.design().values().stream())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            plot.errorBars(
                    "yield, with its interval",
                    x,
                    rates,
                    percents.apply(Proportion::low),
                    percents.apply(Proportion::high));
        } else {
            return Optional.empty();
        }
        plan.minYield().ifPresent(least -> plot.horizontalLine("asked for", 100 * least));
        return Optional.of(plot);
    }

    private void distributions() {
        report.section("Distributions");
        Stream.concat(outcome.mainMetrics().stream(), outcome.metrics().stream())
                .distinct()
                .filter(metric ->
                        outcome.spread(metric).min() < outcome.spread(metric).max())
                .limit(MAX_HISTOGRAMS)
                .forEach(metric -> report.plot(histogram(metric)));
        Table table = Table.withColumns("Metric", "Runs with a value", "Least", "5%", "Median", "95%", "Most");
        for (String metric : outcome.metrics()) {
            Spread spread = outcome.spread(metric);
            table.row(metric, spread.runs(), spread.min(), spread.p5(), spread.median(), spread.p95(), spread.max());
        }
        report.table(table.caption("Over all runs. " + Execution.TABLE_FILE + " has each of them."));
    }

    /** Small counts get a bin each. */
    private Plot histogram(String metric) {
        double[] values = Outcome.valuesOf(metric, outcome.rows());
        Spread spread = outcome.spread(metric);
        Plot plot = Plot.titled(metric).x(metric).y("Runs");
        if (spread.max() - spread.min() < MAX_BINS
                && Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
            plot.histogram(
                    "runs", values, spread.min() - 0.5, spread.max() + 0.5, 1 + (int) (spread.max() - spread.min()));
        } else {
            plot.histogram("runs", values, (int) Math.min(MAX_BINS, 2 * Math.ceil(Math.sqrt(values.length))));
        }
        limits(metric).forEach(limit -> plot.verticalLine("limit", limit));
        return plot;
    }

    private void effects() {
        List<Plot> plots = new ArrayList<>();
        for (String metric : outcome.mainMetrics()) {
            for (Setting setting : plan.varied()) {
                if (outcome.spread(metric).runs() > 0) {
                    effect(metric, setting).ifPresent(plots::add);
                }
            }
        }
        if (!plots.isEmpty()) {
            report.section("By setting");
            plots.forEach(report::plot);
        }
    }

    /** Boxes where each of a few values has several runs, and otherwise a dot for each run. */
    private Optional<Plot> effect(String metric, Setting setting) {
        Map<String, List<Row>> levels = levels(setting);
        Plot plot = Plot.titled(metric + " by " + setting.name())
                .x(setting.column())
                .y(metric);
        boolean isNumeric = setting.kind().isNumeric();
        if (levels.size() < 2) {
            return Optional.empty();
        } else if (!isNumeric
                || (levels.size() <= MAX_CATEGORIES
                        && 2 * levels.size() <= outcome.rows().size())) {
            plot.categories(List.copyOf(levels.keySet()))
                    .boxes(
                            "runs",
                            levels.values().stream()
                                    .map(rows -> Outcome.valuesOf(metric, rows))
                                    .toList());
        } else {
            int stride = 1 + outcome.rows().size() / (MAX_DOTS + 1);
            List<Row> rows = IntStream.iterate(0, i -> i < outcome.rows().size(), i -> i + stride)
                    .mapToObj(outcome.rows()::get)
                    .toList();
            plot.scatter(
                            "runs",
                            rows.stream()
                                    .mapToDouble(
                                            row -> row.settings().get(setting).number())
                                    .toArray(),
                            rows.stream()
                                    .mapToDouble(row -> row.result().metric(metric))
                                    .toArray())
                    .caption(stride == 1 ? "" : "One run in " + stride + " is drawn.");
        }
        limits(metric).forEach(limit -> plot.horizontalLine("limit", limit));
        return Optional.of(plot);
    }

    /** The runs by their value of a setting; numbers in rising order. */
    private Map<String, List<Row>> levels(Setting setting) {
        Stream<Row> rows = setting.kind().isNumeric()
                ? outcome.rows().stream()
                        .sorted(Comparator.comparingDouble(
                                row -> row.settings().get(setting).number()))
                : outcome.rows().stream();
        return rows.collect(
                Collectors.groupingBy(row -> row.settings().text(setting), LinkedHashMap::new, Collectors.toList()));
    }

    private String levelsInWords(Setting setting) {
        List<String> levels = List.copyOf(levels(setting).keySet());
        return levels.size() <= 8
                ? String.join("; ", levels)
                : levels.size() + " values from " + levels.get(0) + " to " + levels.get(levels.size() - 1);
    }

    private DoubleStream limits(String metric) {
        return plan.requirements().stream()
                .filter(requirement -> requirement.metric().equals(metric))
                .flatMapToDouble(requirement -> DoubleStream.of(requirement.least(), requirement.most()))
                .filter(Double::isFinite)
                .distinct();
    }

    private void messages(String section, String heading, Map<String, Long> counts) {
        if (!counts.isEmpty()) {
            Table table = Table.withColumns(heading, "Runs");
            counts.entrySet().stream().limit(MAX_TABLE_ROWS).forEach(each -> table.row(each.getKey(), each.getValue()));
            report.section(section).table(table.caption(Execution.TABLE_FILE + " lists them run by run."));
        }
    }

    private static String names(List<Setting> settings) {
        return settings.stream().map(Setting::name).collect(Collectors.joining(", "));
    }
}
