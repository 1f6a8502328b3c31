package dev.spiketwin.sweep.internal;

import dev.spiketwin.Parallel;
import dev.spiketwin.internal.Require;
import dev.spiketwin.sweep.internal.task.Inputs;
import java.util.List;
import java.util.function.BiConsumer;

/** Where a sweep's runs are done. */
@FunctionalInterface
public interface Runner {
    /** Does the runs with these indices, and passes each result on when it is there, from any thread. */
    void run(Plan plan, Inputs inputs, List<Integer> indices, BiConsumer<Integer, RunResult> finished);

    static Runner onThreads(int threads) {
        Require.inRange("the thread count", threads, 1, 4096);
        return (plan, inputs, indices, finished) -> Parallel.map(indices, threads, index -> {
            finished.accept(index, plan.run(index, inputs));
            return index;
        });
    }
}
