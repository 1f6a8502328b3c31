package dev.spiketwin.engine;

import java.util.concurrent.Phaser;
import org.jspecify.annotations.Nullable;

/** Threads that share out the tiles of a step. Each keeps the same tiles, which then stay in its cache. */
final class Crew implements AutoCloseable {
    static final Crew ALONE = new Crew(1);

    /** Work on one of many independent parts. */
    interface Job {
        void run(int part);
    }

    private final int threads;
    private final Phaser meeting;

    // Written before a meeting and read after it, which orders them.
    private Job job = part -> {};
    private int parts;
    private @Nullable Throwable failure;

    private Crew(int threads) {
        this.threads = threads;
        meeting = new Phaser(threads);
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
        meeting.arriveAndAwaitAdvance();
        doShare(0);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }

    private void serve(int member) {
        while (meeting.arriveAndAwaitAdvance() >= 0) {
            doShare(member);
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
        meeting.arriveAndAwaitAdvance();
    }

    @Override
    public void close() {
        meeting.forceTermination();
    }
}
