package dev.spiketwin.sweep.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.sweep.internal.task.Setting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finished sweep. */
public final class Outcome {
    private final Plan plan;
    private final List<Row> rows;
    private final int newRuns;
    private final List<String> metrics;
    private final Map<Map<String, String>, List<Row>> byDesign = new LinkedHashMap<>();
    private final List<Yield> yields = new ArrayList<>();

    Outcome(Plan plan, List<Row> rows, int newRuns) {
        this.plan = plan;
        this.rows = rows;
        this.newRuns = newRuns;
        Set<String> names = new LinkedHashSet<>();
        for (Row row : rows) {
            names.addAll(plan.task().metrics(row.settings()));
            names.addAll(row.result().metrics().keySet());
            byDesign.computeIfAbsent(row.valuesOf(plan.design()), unused -> new ArrayList<>())
                    .add(row);
        }
        metrics = List.copyOf(names);
        for (Requirement requirement : plan.requirements()) {
            if (!names.contains(requirement.metric()) && failedRuns() < rows.size()) {
                throw new InputException(
                        SweepFile.unknownMetric(requirement.metric(), requirement.source(), names)
                                        .getMessage() + " (the runs are kept, and are not done again)");
            }
        }
        if (plan.varied().contains(Setting.CHIP_SEED) && !plan.requirements().isEmpty()) {
            byDesign.forEach((design, own) -> yields.add(Yield.of(plan, design, own)));
        }
    }

    Plan plan() {
        return plan;
    }

    List<Row> rows() {
        return rows;
    }

    /** How many runs were done now, and not taken from the journal. */
    public int newRuns() {
        return newRuns;
    }

    public int failedRuns() {
        return (int) rows.stream().filter(row -> row.result().hasFailed()).count();
    }

    /** With how many runs failed for each. */
    public Map<String, Long> failureReasons() {
        return counted(rows.stream().map(row -> row.result().failure()).filter(reason -> !reason.isEmpty()));
    }

    Map<String, Long> warnings() {
        return counted(rows.stream().flatMap(row -> row.result().warnings().stream()));
    }

    private static Map<String, Long> counted(Stream<String> texts) {
        return texts.collect(Collectors.groupingBy(text -> text, LinkedHashMap::new, Collectors.counting()));
    }

    public List<String> metrics() {
        return metrics;
    }

    /** The required metrics, or else the task's first. */
    public List<String> mainMetrics() {
        List<String> required =
                plan.requirements().stream().map(Requirement::metric).toList();
        return required.isEmpty() ? metrics.subList(0, 1) : required;
    }

    public Spread spread(String metric) {
        return Spread.of(valuesOf(metric, rows));
    }

    static double[] valuesOf(String metric, List<Row> some) {
        return some.stream()
                .mapToDouble(row -> row.result().metric(metric))
                .filter(Double::isFinite)
                .toArray();
    }

    /** In words; empty if there is none. */
    public String requirement() {
        return plan.requirements().stream().map(Requirement::toString).collect(Collectors.joining(" and "));
    }

    public int meetingRuns() {
        return (int) rows.stream().filter(row -> plan.isMetBy(row.result())).count();
    }

    /** One for each design. There are none without a requirement, or on a single chip. */
    public List<Yield> yields() {
        return Collections.unmodifiableList(yields);
    }

    /** On the yield that the file asks for, by the best design. */
    public Optional<Verdict> verdict() {
        return plan.minYield().stream()
                .boxed()
                .flatMap(least -> yields.stream().map(each -> each.chips().atLeast(least)))
                .min(Comparator.naturalOrder());
    }

    /** The verdict in a sentence. */
    public Optional<String> conclusion() {
        return verdict()
                .map(verdict -> "A yield of at least "
                        + Numbers.percent(plan.minYield().orElseThrow())
                        + switch (verdict) {
                            case PASS -> yields.size() == 1 ? " is shown." : " is shown for at least one design.";
                            case INCONCLUSIVE -> " is neither shown nor ruled out; sweep more chips to decide.";
                            case FAIL -> yields.size() == 1 ? " is ruled out." : " is ruled out for every design.";
                        });
    }

    /** Whether no run failed, and the yield that the file asks for is shown. */
    public boolean isMet() {
        return failedRuns() == 0 && verdict().orElse(Verdict.PASS) == Verdict.PASS;
    }

    /** The runs of each design. */
    Collection<List<Row>> designs() {
        return byDesign.values();
    }
}
