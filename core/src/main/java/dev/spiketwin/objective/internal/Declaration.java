package dev.spiketwin.objective.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.yaml.Yaml;
import dev.spiketwin.objective.Objective;
import dev.spiketwin.objective.internal.Task.Found;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** An objective that has been read, and the one order in which it is pursued: search, then validate once. */
public record Declaration(
        String title, Task<?> task, Specimen chip, long searchSeed, long validationSeed, Origin origin) {
    private record Kind(String name, Sections.Keys keys, Function<Sections, Task<?>> reader) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(IntervalTask.NAME, IntervalTask.KEYS, IntervalTask::new),
            new Kind(PatternTask.NAME, PatternTask.KEYS, PatternTask::new),
            new Kind(KeywordTask.NAME, KeywordTask.KEYS, KeywordTask::new),
            new Kind(EventTask.NAME, EventTask.KEYS, EventTask::new));

    public static Declaration read(Path file) {
        Origin origin = Origin.of(file);
        return read(Yaml.read(file, origin.warnings), origin);
    }

    public static Declaration read(Field document, Origin origin) {
        Kind kind = kindOf(document);
        Sections sections = new Sections(document, kind.keys, origin);
        Field top = sections.top;
        Specimen chip = Specimen.read(top.get("chip"), kind.keys.chip(), origin);
        long searchSeed = top.optional("seed").map(Field::longValue).orElse(1L);
        long validationSeed =
                sections.validation.optional("seed").map(Field::longValue).orElse(1L);
        Task<?> task = kind.reader.apply(sections);
        String title = top.optional("title")
                .filter(field -> !field.node().isNull())
                .map(field -> field.text().strip())
                .filter(text -> !text.isEmpty())
                .orElse(task.goal());
        return new Declaration(title, task, chip, searchSeed, validationSeed, origin);
    }

    /** The JSON Schema of the file. */
    public static String schema() {
        try (InputStream in = Objects.requireNonNull(Objective.class.getResourceAsStream("objective.schema.json"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Declaration on(Specimen other) {
        return new Declaration(title, task, other, searchSeed, validationSeed, origin);
    }

    public Declaration withSeeds(long search, long validation) {
        return new Declaration(title, task, chip, search, validation, origin);
    }

    /** Searches and validates. The task is the declaration's own, by which the caller knows the solution's type. */
    public <S> Result<S> pursue(Task<S> typed, Work work) {
        return cancellable(
                work, () -> judge(typed, typed.search(chip, Seeds.derive(searchSeed, "search"), work), work));
    }

    /** Validates a solution that is already in use, without a search. */
    public <S> Result<S> validate(Task<S> typed, S solution, Work work) {
        Found<S> given = new Found<>(Optional.of(solution), "the configuration in use", 0);
        return cancellable(work, () -> judge(typed, given, work));
    }

    private <S> Result<S> judge(Task<S> typed, Found<S> found, Work work) {
        Validation validation = found.solution()
                .map(solution -> typed.validate(solution, chip, Seeds.derive(validationSeed, "validation"), work))
                .orElse(Validation.NONE);
        return new Result<>(
                this, typed, found, validation, Sections.joined(origin.warnings.list(), work.warnings.list()));
    }

    /** An interrupt also closes any file that is being read, which is then no fault of that file. */
    private static <R> R cancellable(Work work, Supplier<R> job) {
        try {
            work.stopIfCancelled();
            return job.get();
        } catch (InputException e) {
            work.stopIfCancelled();
            throw e;
        }
    }

    private static Kind kindOf(Field document) {
        if (!document.node().isObject()) {
            throw document.wrong("keys with values, beginning with 'task: ...'");
        }
        if (document.find("task").node().isMissingNode()) {
            // If the key is there but misspelt, that is the more useful thing to hear.
            document.withKeys(
                    KINDS.stream().map(kind -> kind.keys.top()).reduce(Sections.COMMON_KEYS, Sections::joined).stream()
                            .distinct()
                            .toList());
        }
        List<String> names = KINDS.stream().map(Kind::name).toList();
        return KINDS.get(names.indexOf(document.find("task").choice(names)));
    }
}
