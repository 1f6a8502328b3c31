package dev.spiketwin;

import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs independent jobs on threads. Results, and the first failure, do not depend on the thread count. */
public final class Parallel {
    private Parallel() {}

    /** The job's result for each item, in the items' order. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<? super T, ? extends R> job) {
        Require.inRange("the thread count", threads, 1, 4096);
        if (threads == 1 || items.size() < 2) {
            return items.stream().<R>map(job).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
        try {
            List<Future<R>> futures = items.stream()
                    .map(item -> pool.<R>submit(() -> job.apply(item)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (Future<R> future : futures) {
                results.add(await(future));
            }
            return List.copyOf(results);
        } finally {
            pool.shutdownNow();
        }
    }

    /** The same, reporting each finished job to a progress that must be thread-safe. */
    public static <T, R> List<R> map(
            List<T> items, int threads, String stage, Progress progress, Function<? super T, ? extends R> job) {
        AtomicInteger done = new AtomicInteger();
        return map(items, threads, item -> {
            R result = job.apply(item);
            progress.report(stage, done.incrementAndGet(), items.size());
            return result;
        });
    }

    private static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }
}
