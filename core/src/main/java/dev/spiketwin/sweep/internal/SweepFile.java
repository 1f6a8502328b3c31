package dev.spiketwin.sweep.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Names;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.yaml.Yaml;
import dev.spiketwin.sweep.internal.task.BiasChanges;
import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Settings;
import dev.spiketwin.sweep.internal.task.Task;
import dev.spiketwin.sweep.internal.task.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a sweep file into a plan. */
final class SweepFile {
    private final Source source;
    private final Field root;
    private final Task task;
    private final Map<String, Setting> known = new LinkedHashMap<>();
    private final Map<Setting, Field> given = new HashMap<>();

    SweepFile(Source source, Consumer<String> warnings) {
        this.source = source;
        root = Yaml.read(source.bytes(), source.file().toString(), warnings)
                .withKeys("task", "name", "settings", "grid", "sample", "require", "yield", "$schema");
        List<Task> tasks = Task.all();
        List<String> names = tasks.stream().map(Task::name).toList();
        task = tasks.get(names.indexOf(root.get("task").choice(names)));
        task.settings().forEach(setting -> known.put(setting.name(), setting));
        if (task.takesBiases()) {
            BiasChanges.settings().forEach(setting -> known.put(setting.name(), setting));
        }
    }

    Plan plan() {
        Map<Setting, Value> fixed = section(root.get("settings"), Values::one);
        Map<Setting, List<Value>> grid = section(root.get("grid"), Values::grid);
        Map<Setting, List<Value>> drawn = sample();
        if (grid.isEmpty() && drawn.isEmpty()) {
            throw root.error("nothing varies; add a grid or a sample, as in 'grid: {chip_seed: {from: 1, to: 20}}'");
        }
        List<Setting> varied =
                Stream.concat(grid.keySet().stream(), drawn.keySet().stream()).toList();
        List<Map<Setting, Value>> points = List.of(fixed);
        for (Map.Entry<Setting, List<Value>> axis : grid.entrySet()) {
            points = crossed(points, Map.of(axis.getKey(), axis.getValue()));
        }
        List<Settings> runs = (drawn.isEmpty() ? points : crossed(points, drawn))
                .stream()
                        .map(values -> new Settings(values, varied, root.get("task")))
                        .toList();
        Field yield = root.get("yield").withKeys("at_least", "across");
        List<Requirement> requirements = requirements(runs);
        return new Plan(
                source,
                root.optional("name").map(Field::text).orElse(Texts.stem(source.file())),
                task,
                runs,
                varied,
                design(varied, drawn.keySet(), yield),
                drawn.isEmpty() ? OptionalLong.empty() : OptionalLong.of(sampleSeed()),
                requirements,
                minYield(yield, varied, requirements));
    }

    private Map<Setting, List<Value>> sample() {
        if (!root.has("sample")) {
            return Map.of();
        }
        Field sample = sampleSection();
        int count = sample.get("count").intValue(1, Plan.MAX_RUNS);
        long seed = sampleSeed();
        Map<Setting, List<Value>> drawn =
                section(sample.get("draw"), (setting, field) -> Values.sample(setting, field, seed, count));
        if (drawn.isEmpty()) {
            throw sample.get("draw").wrong("the settings to draw, each with a range or a list");
        }
        return drawn;
    }

    private Field sampleSection() {
        return root.get("sample").withKeys("count", "seed", "draw");
    }

    private long sampleSeed() {
        return sampleSection().optional("seed").map(Field::longValue).orElse(1L);
    }

    private <T> Map<Setting, T> section(Field section, BiFunction<Setting, Field, T> reader) {
        Map<Setting, T> values = new LinkedHashMap<>();
        entries(section).forEach((typed, field) -> {
            Setting setting = setting(typed, field);
            Field earlier = given.put(setting, field);
            if (earlier != null) {
                throw field.error("'" + setting.name() + "' is also on line "
                        + earlier.place().line() + "; expected it once");
            }
            values.put(setting, reader.apply(setting, field));
        });
        return values;
    }

    private static Map<String, Field> entries(Field section) {
        if (section.node().isMissingNode() || section.node().isNull()) {
            return Map.of();
        }
        if (!section.node().isObject()) {
            throw section.wrong("a line 'name: value' for each, without dashes");
        }
        return section.map(field -> field);
    }

    private Setting setting(String typed, Field field) {
        Optional<String> name = Names.match(typed, known.keySet());
        if (name.isPresent()) {
            return Objects.requireNonNull(known.get(name.get()));
        }
        String expected =
                "expected " + task.settings().stream().map(Setting::name).collect(Collectors.joining(", "))
                        + (task.takesBiases() ? ", or a bias as in IF_DC_P.scale or U0-C1.IF_TAU1_N.fine" : "");
        throw field.error("the task " + task.name() + " has no setting " + Texts.quote(typed) + "; "
                + suggestion(typed, known.keySet()).orElse(expected));
    }

    /** Every point with each row of some columns of equal length. */
    private List<Map<Setting, Value>> crossed(List<Map<Setting, Value>> points, Map<Setting, List<Value>> columns) {
        int rows = columns.values().iterator().next().size();
        if ((long) points.size() * rows > Plan.MAX_RUNS) {
            throw Objects.requireNonNull(given.get(columns.keySet().iterator().next()))
                    .error("this brings the sweep to " + (long) points.size() * rows + " runs; expected at most "
                            + Plan.MAX_RUNS);
        }
        List<Map<Setting, Value>> crossed = new ArrayList<>();
        for (Map<Setting, Value> point : points) {
            for (int row = 0; row < rows; row++) {
                Map<Setting, Value> values = new LinkedHashMap<>(point);
                for (Map.Entry<Setting, List<Value>> column : columns.entrySet()) {
                    values.put(column.getKey(), column.getValue().get(row));
                }
                crossed.add(values);
            }
        }
        return crossed;
    }

    private List<Requirement> requirements(List<Settings> runs) {
        Set<String> metrics = new LinkedHashSet<>();
        runs.forEach(run -> metrics.addAll(task.metrics(run)));
        List<Requirement> requirements = new ArrayList<>();
        entries(root.get("require")).forEach((typed, field) -> {
            Optional<String> metric = Names.match(typed, metrics);
            if (metric.isEmpty() && !task.mayMeasure(typed)) {
                throw unknownMetric(typed, field, metrics);
            }
            requirements.add(Requirement.read(metric.orElse(typed), field));
        });
        return requirements;
    }

    static InputException unknownMetric(String typed, Field field, Collection<String> metrics) {
        return field.error("no run measures " + Texts.quote(typed) + "; "
                + suggestion(typed, metrics).orElse("expected " + String.join(", ", metrics)));
    }

    private static Optional<String> suggestion(String typed, Collection<String> names) {
        return Names.nearest(typed, names).map(name -> "did you mean '" + name + "'?");
    }

    /** What is drawn together with a chip belongs to that chip, like its mismatch, and so is no design. */
    private List<Setting> design(List<Setting> varied, Set<Setting> drawn, Field yield) {
        List<Setting> across = yield.optional("across")
                .map(field -> field.node().isArray()
                        ? field.list(item -> variedSetting(item, varied))
                        : List.of(variedSetting(field, varied)))
                .orElse(varied.stream().filter(Setting::isCondition).toList());
        return varied.stream()
                .filter(setting -> !setting.equals(Setting.CHIP_SEED) && !across.contains(setting))
                .filter(setting -> !(drawn.contains(setting) && drawn.contains(Setting.CHIP_SEED)))
                .toList();
    }

    private static Setting variedSetting(Field field, List<Setting> varied) {
        List<String> names = varied.stream().map(Setting::name).toList();
        return varied.get(names.indexOf(field.choice(names)));
    }

    private static OptionalDouble minYield(Field yield, List<Setting> varied, List<Requirement> requirements) {
        if (!yield.node().isEmpty() && (requirements.isEmpty() || !varied.contains(Setting.CHIP_SEED))) {
            throw yield.error("a yield needs limits under 'require', and a chip_seed that varies");
        }
        return yield.has("at_least") ? OptionalDouble.of(yield.get("at_least").fraction()) : OptionalDouble.empty();
    }
}
