package dev.spiketwin.objective;

import dev.spiketwin.Progress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.objective.internal.Work;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/**
 * A declared goal: a task, the rates that it must reach, and a budget. Immutable.
 *
 * <pre>{@code
 * Outcome outcome = Objective.read(Path.of("gap.yaml")).withChipSeed(7).run();
 * outcome.write(Path.of("gap-result"));
 * }</pre>
 */
public final class Objective {
    private final Declaration declaration;
    private final int threads;
    private final Progress progress;

    private Objective(Declaration declaration, int threads, Progress progress) {
        this.declaration = declaration;
        this.threads = threads;
        this.progress = progress;
    }

    /** Reads YAML or JSON, and opens the recordings that it names. Their paths count from the file's folder. */
    public static Objective read(Path file) {
        return new Objective(Declaration.read(file), 1, Progress.IGNORED);
    }

    /** Picks another specimen than the file does. */
    public Objective withChipSeed(long seed) {
        return new Objective(declaration.on(declaration.chip().withSeed(seed)), threads, progress);
    }

    /** Replaces the seeds of the search and of the validation, whose trials still differ from each other. */
    public Objective withSeed(long seed) {
        return new Objective(declaration.withSeeds(seed, seed), threads, progress);
    }

    /** The outcome does not depend on it; 1 by default. */
    public Objective withThreads(int count) {
        return new Objective(declaration, Require.inRange("the thread count", count, 1, 4096), progress);
    }

    public Objective withProgress(Progress listener) {
        return new Objective(declaration, threads, listener);
    }

    /**
     * Searches, and validates the best candidate once on data that the search has not seen.
     *
     * @throws CancellationException soon after the thread is interrupted
     */
    public Outcome run() {
        return new Outcome(declaration.pursue(
                declaration.task(), new Work(threads, progress, Thread.currentThread()::isInterrupted)));
    }
}
