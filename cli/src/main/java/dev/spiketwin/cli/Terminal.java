package dev.spiketwin.cli;

import dev.spiketwin.Progress;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A command's three streams. Results go to stdout; warnings, errors and progress bars go to stderr. */
final class Terminal implements Progress {
    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean drawsBars;
    private @Nullable ProgressBar bar;

    Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean drawsBars) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.drawsBars = drawsBars;
    }

    /** Java cannot tell whether stderr is a terminal, so the launcher says so. */
    static Terminal ofProcess() {
        return new Terminal(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("spiketwin.bars"));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    InputStream in() {
        return in;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    void warn(String message) {
        endProgress();
        err.println("warning: " + message);
    }

    /** Reports bad usage or input, and returns the exit status for it. */
    int fail(String message) {
        endProgress();
        err.println("spiketwin: " + message);
        return Subcommand.BAD_INPUT;
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        if (!drawsBars) {
            return;
        }
        if (bar == null || !bar.getTaskName().equals(stage)) {
            endProgress();
            bar = ProgressBar.builder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, 80))
                    .clearDisplayOnFinish()
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }

    synchronized void endProgress() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    void close() {
        endProgress();
        out.flush();
        err.flush();
    }
}
