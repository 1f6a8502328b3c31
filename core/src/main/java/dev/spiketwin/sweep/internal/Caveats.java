package dev.spiketwin.sweep.internal;

import dev.spiketwin.Spiketwin;
import dev.spiketwin.sweep.internal.task.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What could mislead a reader of a sweep's results. */
final class Caveats {
    private Caveats() {}

    static List<String> of(Outcome outcome) {
        List<String> caveats = new ArrayList<>();
        List<String> versions = outcome.rows().stream()
                .map(row -> row.result().version())
                .distinct()
                .toList();
        if (!versions.equals(List.of(Spiketwin.version()))) {
            caveats.add("the runs were made by Spiketwin " + String.join(" and ", versions) + ", and this is "
                    + Spiketwin.version() + "; sweep into another folder to have them all from this one");
        }
        if (outcome.yields().isEmpty()) {
            return caveats;
        }
        int apart = outcome.plan().task().chipsPerRun();
        if (hasChipsCloserThan(apart, outcome.rows())) {
            caveats.add("a run may use several chips, counting up from its seed, so these runs may share chips and the"
                    + " yield's interval be too narrow; give chip_seed a step of " + apart);
        }
        if (outcome.designs().stream().allMatch(Caveats::ignoresChips)) {
            caveats.add(
                    "every chip gave exactly the same metrics; if the runs do not use the chip, the yield says nothing");
        }
        for (Requirement requirement : outcome.plan().requirements()) {
            int undefined = outcome.rows().size()
                    - outcome.failedRuns()
                    - outcome.spread(requirement.metric()).runs();
            if (undefined > 0) {
                caveats.add(requirement.metric() + " has no value in " + undefined
                        + " of the runs, which count against the yield");
            }
        }
        return caveats;
    }

    private static boolean hasChipsCloserThan(int apart, List<Row> rows) {
        long[] seeds = rows.stream()
                .mapToLong(row -> row.settings().whole(Setting.CHIP_SEED, 1))
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(1, seeds.length).anyMatch(i -> Long.compareUnsigned(seeds[i] - seeds[i - 1], apart) < 0);
    }

    private static boolean ignoresChips(List<Row> rows) {
        Map<Map<String, String>, Set<Map<String, Double>>> outcomes = new HashMap<>();
        for (Row row : rows) {
            outcomes.computeIfAbsent(row.settings().identityOnAnyChip(), unused -> new HashSet<>())
                    .add(row.result().metrics());
        }
        return outcomes.size() < rows.size()
                && rows.stream().noneMatch(row -> row.result().hasFailed())
                && outcomes.values().stream().allMatch(distinct -> distinct.size() == 1);
    }
}
