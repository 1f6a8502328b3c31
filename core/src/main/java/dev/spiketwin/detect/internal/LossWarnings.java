package dev.spiketwin.detect.internal;

import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.Span;
import java.util.function.Consumer;

/** Words a signal's losses as warnings: the first few one by one, and the rest as a total when it is closed. */
public final class LossWarnings implements Consumer<SignalLoss>, AutoCloseable {
    private static final int MAX_LISTED = 5;

    private final String name;
    private final Consumer<String> warnings;
    private long count;
    private double seconds;

    /** Warns of the signal with this name. */
    public LossWarnings(String name, Consumer<String> warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    @Override
    public void accept(SignalLoss loss) {
        seconds += loss.span().durationSeconds();
        if (++count <= MAX_LISTED) {
            warnings.accept(name + ": " + loss);
        }
    }

    @Override
    public void close() {
        if (count > MAX_LISTED) {
            warnings.accept(
                    name + ": the signal is lost " + count + " times in all, for " + Span.internalText(seconds));
        }
    }
}
