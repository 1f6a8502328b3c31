package dev.spiketwin.sweep.internal.task;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.json.Field;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The settings of one run. What the file leaves out is absent, and the task chooses.
 *
 * @param varied the settings that differ between the sweep's runs
 * @param task where the file names the task, for messages about a setting that is absent
 */
public record Settings(Map<Setting, Value> values, List<Setting> varied, Field task) {
    public boolean has(Setting setting) {
        return values.containsKey(setting);
    }

    public Value get(Setting setting) {
        Value value = values.get(setting);
        if (value == null) {
            throw task.error("the setting '" + setting.name() + "' is missing; give it under settings, grid or sample");
        }
        return value;
    }

    public long whole(Setting setting, long fallback) {
        return has(setting) ? (Long) get(setting).content() : fallback;
    }

    public double number(Setting setting, double fallback) {
        return has(setting) ? get(setting).number() : fallback;
    }

    public long micros(Setting time, long fallbackMicros) {
        return has(time) ? Math.round(1e6 * get(time).number()) : fallbackMicros;
    }

    public boolean flag(Setting setting) {
        return has(setting) && (Boolean) get(setting).content();
    }

    public String text(Setting setting) {
        return get(setting).text();
    }

    public List<String> texts(Setting setting) {
        return has(setting) ? get(setting).texts() : List.of();
    }

    public InputException wrong(Setting setting, String problem) {
        return sourceOf(setting).error(problem);
    }

    /** Does something with a setting, and gives a failure that setting's line. */
    public <T> T blaming(Setting setting, Supplier<T> action) {
        return sourceOf(setting).blame(action);
    }

    private Field sourceOf(Setting setting) {
        return has(setting) ? get(setting).source() : task;
    }

    /** What tells this run from any other, whatever the file's order and spelling. */
    public SortedMap<String, String> identity() {
        return identityOf(setting -> true);
    }

    public SortedMap<String, String> identityOnAnyChip() {
        return identityOf(setting -> !setting.equals(Setting.CHIP_SEED));
    }

    SortedMap<String, String> identityOf(Predicate<Setting> counts) {
        SortedMap<String, String> texts = new TreeMap<>();
        values.keySet().stream().filter(counts).forEach(setting -> texts.put(setting.name(), text(setting)));
        return texts;
    }
}
