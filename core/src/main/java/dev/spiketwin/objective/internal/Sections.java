package dev.spiketwin.objective.internal;

import dev.spiketwin.format.internal.json.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** An objective's sections with the keys that its task allows. It notes each setting that is read, or its default. */
final class Sections {
    /** The keys of a task, beside those that all have. */
    record Keys(
            List<String> top, List<String> chip, List<String> require, List<String> validation, List<String> budget) {}

    static final int MAX_CANDIDATES = 1_000_000;
    static final List<String> COMMON_KEYS =
            List.of("task", "title", "seed", "chip", "require", "validation", "budget", "$schema");

    final Field top;
    final Field require;
    final Field validation;
    final Field budget;
    final Origin origin;
    final Map<String, Object> settings = new LinkedHashMap<>();

    Sections(Field document, Keys keys, Origin origin) {
        this.origin = origin;
        top = document.withKeys(joined(keys.top, COMMON_KEYS));
        require = top.get("require").withKeys(keys.require);
        validation = top.get("validation").withKeys(joined(keys.validation, List.of("seed")));
        budget = top.get("budget").withKeys(joined(keys.budget, List.of("candidates")));
    }

    <T> T required(Field section, String key, Function<Field, T> reader) {
        T value = reader.apply(section.get(key));
        settings.put(section.get(key).path(), value);
        return value;
    }

    <T> T optional(Field section, String key, Function<Field, T> reader, T usual) {
        return required(section, key, field -> section.has(key) ? reader.apply(field) : usual);
    }

    /** A limit that holds only if it is given. */
    <T> Optional<T> limit(String key, Function<Field, T> reader) {
        return budget.optional(key).map(unused -> required(budget, key, reader));
    }

    double rate(String key, double usual) {
        return optional(require, key, Field::fraction, usual);
    }

    int candidates(int usual) {
        return optional(budget, "candidates", field -> field.intValue(1, MAX_CANDIDATES), usual);
    }

    /** A label or a word. It may be a number, even in JSON that a program wrote. */
    static String name(Field field) {
        boolean bareNumber = field.node().isNumber() && field.place().spelling().isEmpty();
        String name = (bareNumber ? field.node().asText() : field.text()).strip();
        if (name.isEmpty()) {
            throw field.wrong("a name");
        }
        return name;
    }

    static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
