package dev.spiketwin.objective.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an objective asks for, with the way to look for it and to test it.
 *
 * @param <S> a solution
 */
public sealed interface Task<S> permits CircuitTask, KeywordTask, EventTask {
    /**
     * What a search ends with.
     *
     * @param solution the best candidate, whether or not it works; empty if none could be made
     * @param summary what it is, or why there is none
     */
    record Found<S>(Optional<S> solution, String summary, long candidates) {
        static <S> Found<S> nothing(String reason) {
            return new Found<>(Optional.empty(), reason, 0);
        }
    }

    /** The task's name in a file. */
    String name();

    /** The goal in a few words, as a title. */
    String goal();

    /** Every setting by its path in a file, defaults included. */
    Map<String, Object> settings();

    /** The recordings that it learns from and is validated on. */
    default List<Source> sources() {
        return List.of();
    }

    /** Never looks at the validation's data. */
    Found<S> search(Specimen chip, long seed, Work work);

    Validation validate(S solution, Specimen chip, long seed, Work work);

    /** Writes the files that put a solution to use, but over none of those to be spared. */
    List<Path> write(S solution, Specimen chip, Path folder, List<Path> spared);
}
