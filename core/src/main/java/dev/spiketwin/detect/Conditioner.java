package dev.spiketwin.detect;

import dev.spiketwin.detect.SignalLoss.Cause;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.signal.BandPass;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Filters and scales raw samples. It bridges, and reports, the stretches in which the signal is lost. */
final class Conditioner {
    /** A shorter gap is bridged by the last value, and the events around it still count. */
    private static final double BRIDGED_GAP_SECONDS = 0.03;

    /** Anything larger would overflow in the filter. */
    private static final double MAX_MAGNITUDE = 1e60;

    private final BandPass filter;
    private final RunningScale scale;
    private final double rateHz;
    private final double windowSeconds;
    private final Consumer<SignalLoss> losses;

    private double lastSample = Double.NaN;
    private double offset;
    private double lastChangeSeconds;
    private double resumedSeconds;
    private double reportedUntilSeconds;
    private double lossStartSeconds;
    private @Nullable Cause loss;
    private boolean blind = true;

    Conditioner(Encoding encoding, double rateHz, Consumer<SignalLoss> losses) {
        filter = new BandPass(encoding.lowHz(), encoding.highHz(), rateHz);
        scale = new RunningScale(encoding.scaleWindowSeconds(), encoding.expectedHeight(), rateHz);
        this.rateHz = rateHz;
        this.losses = losses;
        windowSeconds = encoding.scaleWindowSeconds();
    }

    static boolean isPresent(double sample) {
        return Math.abs(sample) < MAX_MAGNITUDE;
    }

    /** The next sample in units of the typical height; 0 while there is none. */
    double next(double timeSeconds, double sample) {
        if (!isPresent(sample)) {
            enter(Cause.MISSING, timeSeconds, timeSeconds);
            blind |= timeSeconds + 1 / rateHz - lossStartSeconds > BRIDGED_GAP_SECONDS;
        } else if (sample != lastSample || loss == Cause.MISSING) {
            takeChange(timeSeconds, sample);
        } else if (timeSeconds - lastChangeSeconds > 2 * windowSeconds) {
            enter(Cause.FLAT, lastChangeSeconds, timeSeconds);
            blind = true;
        }
        double filtered = Double.isNaN(lastSample) ? 0 : filter.next(lastSample - offset);
        return blind ? 0 : scale.next(filtered);
    }

    private void takeChange(double timeSeconds, double sample) {
        if (blind) {
            // The signal goes on from where it stopped, since a step would ring in the filter like an event.
            offset = Double.isNaN(lastSample) ? sample : offset + sample - lastSample;
            blind = false;
            resumedSeconds = timeSeconds;
        }
        lastSample = sample;
        lastChangeSeconds = timeSeconds;
        boolean faded = scale.hasFaded() && timeSeconds - resumedSeconds > 2 * windowSeconds;
        enter(faded ? Cause.FADED : null, timeSeconds - windowSeconds, timeSeconds);
    }

    /** Whether samples have been missing or flat for a while. */
    boolean isBlind() {
        return blind;
    }

    double height() {
        return scale.height();
    }

    /** Reports a loss that is still going on. */
    void finish(double timeSeconds) {
        enter(null, timeSeconds, timeSeconds);
    }

    private void enter(@Nullable Cause cause, double sinceSeconds, double nowSeconds) {
        if (cause == loss) {
            return;
        }
        if (loss != null && nowSeconds > lossStartSeconds) {
            losses.accept(new SignalLoss(new Span(lossStartSeconds, nowSeconds), loss));
            reportedUntilSeconds = nowSeconds;
        }
        loss = cause;
        lossStartSeconds = Math.max(reportedUntilSeconds, sinceSeconds);
    }
}
