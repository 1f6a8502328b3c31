package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.wire.Problem;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Who may touch a system. Changes go one at a time. Readers get in between the slices of a long run, so they never
 * wait for its end.
 */
final class Turns {
    private static final long PATIENCE_SECONDS = 10;

    private final ReentrantLock change = new ReentrantLock(true);
    private final ReentrantLock state = new ReentrantLock(true);

    <T> T change(Supplier<T> action) {
        try {
            if (!change.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw Problem.busy("the system is still at work on an earlier request");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Problem(503, "the server is stopping");
        }
        try {
            return read(action);
        } finally {
            change.unlock();
        }
    }

    /** Does nothing if another change is under way or waiting. */
    void changeIfFree(Runnable action) {
        if (!change.hasQueuedThreads() && change.tryLock()) {
            try {
                read(() -> {
                    action.run();
                    return true;
                });
            } finally {
                change.unlock();
            }
        }
    }

    <T> T read(Supplier<T> action) {
        state.lock();
        try {
            return action.get();
        } finally {
            state.unlock();
        }
    }

    /** Called inside a change, when its state is whole. */
    @SuppressWarnings("LockNotBeforeTry") // The caller's own finally unlocks.
    void admitReaders() {
        if (state.hasQueuedThreads()) {
            state.unlock();
            state.lock();
        }
    }
}
