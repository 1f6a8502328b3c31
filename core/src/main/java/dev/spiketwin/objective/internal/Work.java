package dev.spiketwin.objective.internal;

import dev.spiketwin.Progress;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** What one run of an objective may use, and whom it tells. Each report of progress is a chance to cancel it. */
public final class Work implements Progress {
    final int threads;
    final BooleanSupplier cancelled;
    final WarningLog warnings = new WarningLog();
    private final Progress progress;

    public Work(int threads, Progress progress, BooleanSupplier cancelled) {
        this.threads = threads;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    @Override
    public void report(String stage, long done, long total) {
        stopIfCancelled();
        progress.report(stage, done, total);
    }

    void stopIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the objective was cancelled");
        }
    }
}
