package dev.spiketwin.sweep.internal;

import dev.spiketwin.objective.Proportion;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.sweep.internal.task.Setting;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The share of the chips that meet every requirement in every one of their runs, for one design. The runs of one chip
 * are not independent, so the chip is what is counted.
 *
 * @param design the values that its runs have in common, by column
 */
public record Yield(Map<String, String> design, Proportion chips) {
    static Yield of(Plan plan, Map<String, String> design, List<Row> rows) {
        Map<String, Boolean> meets = new HashMap<>();
        rows.forEach(row ->
                meets.merge(row.settings().text(Setting.CHIP_SEED), plan.isMetBy(row.result()), Boolean::logicalAnd));
        return new Yield(design, new Proportion(Collections.frequency(meets.values(), true), meets.size()));
    }

    public String interval() {
        return Numbers.percent(chips.low()) + " to " + Numbers.percent(chips.high());
    }
}
