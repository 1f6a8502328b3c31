package dev.spiketwin.engine;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Threads that share out the tiles of a step. Each keeps the same tiles, which then stay in its cache. */
final class Crew implements AutoCloseable {
    static final Crew ALONE = new Crew(1);

    private static final int SPINS = 50_000;
    private static final long NAP_NANOS = 100_000;

    /** Work on one of many independent parts. */
    interface Job {
        void run(int part);
    }

    private final int threads;
    private final AtomicInteger busy = new AtomicInteger();
    private volatile long round;
    private volatile boolean dismissed;

    // Written before a change of round or of busy and read after it, which orders them.
    private Job job = part -> {};
    private int parts;
    private long roundsBegun;
    private @Nullable Throwable failure;

    private Crew(int threads) {
        this.threads = threads;
    }

    /** The caller counts as one of the threads. */
    static Crew start(int threads) {
        Crew crew = new Crew(threads);
        for (int i = 1; i < threads; i++) {
            int member = i;
            Thread thread = new Thread(() -> crew.serve(member), "spiketwin-engine-" + member);
            thread.setDaemon(true);
            thread.start();
        }
        return crew;
    }

    void run(int newParts, Job newJob) {
        if (threads == 1) {
            for (int part = 0; part < newParts; part++) {
                newJob.run(part);
            }
            return;
        }
        job = newJob;
        parts = newParts;
        busy.set(threads);
        round = ++roundsBegun;
        doShare(0);
        for (int waits = 0; busy.get() > 0; waits++) {
            pause(waits);
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }

    private void serve(int member) {
        long done = 0;
        for (int waits = 0; !dismissed; waits++) {
            if (round == done) {
                pause(waits);
            } else {
                doShare(member);
                done++;
                waits = 0;
            }
        }
    }

    // Waking a thread takes about as long as a step, so a waiting one sleeps only when the wait has become long.
    private static void pause(int waits) {
        if (waits < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
        }
    }

    private void doShare(int member) {
        try {
            for (int part = parts * member / threads; part < parts * (member + 1) / threads; part++) {
                job.run(part);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        busy.decrementAndGet();
    }

    @Override
    public void close() {
        dismissed = true;
    }
}
