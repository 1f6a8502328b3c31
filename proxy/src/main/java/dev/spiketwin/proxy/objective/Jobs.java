package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.objective.internal.Work;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.SystemListener;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs jobs one after another on one thread, so that the systems keep the other cores. Thread-safe. */
final class Jobs implements AutoCloseable, SystemListener {
    static final int MOST_UNFINISHED = 16;
    static final int KEPT_PER_SYSTEM = 50;
    static final Duration TIME_LIMIT = Duration.ofMinutes(15);
    private static final long STOP_SECONDS = 10;

    private final Store store;
    private final Consumer<String> warnings;
    private final Duration timeLimit;
    private final Map<Long, Job> byNumber = new ConcurrentSkipListMap<>();

    /** Cancelling a future lets go of the recordings that its job holds. */
    private final Map<Long, Future<?>> waiting = new ConcurrentHashMap<>();

    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "spiketwin-jobs");
        thread.setDaemon(true);
        return thread;
    });
    private long lastNumber;
    private volatile boolean stopping;

    /** A job that the last server left unfinished has failed. It is not run again behind its owner's back. */
    Jobs(Store store, Systems systems, Consumer<String> warnings, Duration timeLimit) {
        this.store = store;
        this.warnings = warnings;
        this.timeLimit = timeLimit;
        lastNumber = store.read(sql -> sql.number("SELECT coalesce(max(last), 0) FROM counters WHERE name = 'jobs'"));
        for (HostedSystem system : systems.all()) {
            for (ObjectNode stored : system.documents(Job.DOCUMENTS).all().values()) {
                Job job = new Job(system, stored);
                byNumber.put(job.number, job);
                fail(job, new Problem(503, "the server stopped before the job had ended; send its request again"));
            }
        }
        systems.listen(this);
    }

    /**
     * Stores a new job and queues it.
     *
     * @param alsoStoring what is stored with it, or not at all
     * @param run ends the job, or throws
     */
    synchronized Job submit(
            Job.Kind kind,
            HostedSystem system,
            String objective,
            Function<Job, Store.Change> alsoStoring,
            BiConsumer<Job, Work> run) {
        if (stopping || all().stream().filter(job -> !job.isOver()).count() >= MOST_UNFINISHED) {
            throw Problem.busy(
                    MOST_UNFINISHED + " jobs are unfinished, or the server is stopping; wait, or cancel one");
        }
        Job job = Job.queued(lastNumber + 1, kind, system, objective);
        List<Job> ended = of(system).stream().filter(Job::isOver).toList();
        List<Job> forgotten = ended.subList(0, Math.max(0, ended.size() + 1 - KEPT_PER_SYSTEM));
        Store.Change also = alsoStoring.apply(job);
        store.write(sql -> {
            sql.execute("REPLACE INTO counters VALUES ('jobs', ?)", job.number);
            job.saving().apply(sql);
            also.apply(sql);
            for (Job old : forgotten) {
                system.documents(Job.DOCUMENTS)
                        .deleting(Long.toString(old.number))
                        .apply(sql);
            }
        });
        lastNumber = job.number;
        forgotten.forEach(old -> byNumber.remove(old.number));
        byNumber.put(job.number, job);
        waiting.values().removeIf(Future::isDone);
        waiting.put(job.number, worker.submit(() -> work(job, run)));
        return job;
    }

    Job get(long number) {
        Job job = byNumber.get(number);
        if (job == null) {
            throw Problem.unknown("job", Long.toString(number));
        }
        return job;
    }

    /** The oldest first. */
    List<Job> all() {
        return List.copyOf(byNumber.values());
    }

    List<Job> of(HostedSystem system) {
        return all().stream().filter(job -> job.system.equals(system)).toList();
    }

    Map<String, Long> countsByStatus() {
        return all().stream().collect(Collectors.groupingBy(Job::status, TreeMap::new, Collectors.counting()));
    }

    /** Does nothing to a job that is over. */
    void cancel(Job job) {
        job.end(() -> saved(job, job.ended(Job.Status.CANCELLED)));
        release(job);
    }

    @Override
    public void deleted(HostedSystem system) {
        for (Job job : of(system)) {
            byNumber.remove(job.number);
            release(job);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            stopping = true;
            worker.shutdown();
        }
        try {
            if (!worker.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                warnings.accept("a job did not stop within " + STOP_SECONDS + " s, and is abandoned");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void release(Job job) {
        Future<?> queued = waiting.remove(job.number);
        if (queued != null) {
            queued.cancel(false);
        }
    }

    private void work(Job job, BiConsumer<Job, Work> run) {
        long startNanos = System.nanoTime();
        try {
            if (job.start()) {
                run.accept(
                        job,
                        new Work(
                                1, job, () -> isUnwanted(job) || System.nanoTime() - startNanos > timeLimit.toNanos()));
            }
        } catch (CancellationException e) {
            if (!isUnwanted(job)) {
                fail(
                        job,
                        Problem.tooLarge("the job was stopped after " + timeLimit.toSeconds()
                                + " s; lower its budget or trials, or use 'spiketwin run'"));
            }
        } catch (OutOfMemoryError e) {
            fail(job, Problem.tooLarge("the job ran out of memory; give it fewer recordings, or use 'spiketwin run'"));
        } catch (RuntimeException e) {
            if (!isUnwanted(job)) {
                fail(job, Problem.of(e, warnings));
            }
        }
    }

    private boolean isUnwanted(Job job) {
        return stopping || job.isOver() || !byNumber.containsKey(job.number);
    }

    private void fail(Job job, Problem problem) {
        job.end(() -> saved(job, job.failed(problem)));
    }

    /** A job ends even if the store is full. What stays stored is an unfinished job, which the next server fails. */
    private ObjectNode saved(Job job, ObjectNode state) {
        try {
            store.write(job.saving(state));
        } catch (Problem refusal) {
            warnings.accept("the end of job " + job.number + " is not stored, because " + refusal.detail());
        }
        return state;
    }
}
