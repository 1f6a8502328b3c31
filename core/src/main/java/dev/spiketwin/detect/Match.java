package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.signal.Annotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An annotated event with the detection that belongs to it, or one of the two alone. */
public final class Match {
    /** What the detector said. */
    public enum Call {
        TARGET,
        OTHER,
        NO_EVENT
    }

    private final double timeSeconds;
    private final Truth truth;
    private final @Nullable Annotation reference;
    private final @Nullable Detection detection;

    Match(Annotation reference, Truth truth, @Nullable Detection detection) {
        timeSeconds = reference.timeSeconds();
        this.truth = truth;
        this.reference = reference;
        this.detection = detection;
    }

    /** An invented event. */
    Match(Detection detection) {
        timeSeconds = detection.timeSeconds();
        truth = Truth.NO_EVENT;
        reference = null;
        this.detection = detection;
    }

    /** The annotation's time if there is one, else the detection's. */
    public double timeSeconds() {
        return timeSeconds;
    }

    /** Empty for an invented event. */
    public Optional<Annotation> reference() {
        return Optional.ofNullable(reference);
    }

    /** Empty for a missed event. */
    public Optional<Detection> detection() {
        return Optional.ofNullable(detection);
    }

    public Truth truth() {
        return truth;
    }

    public Call call() {
        if (detection == null) {
            return Call.NO_EVENT;
        }
        return detection.isTarget() ? Call.TARGET : Call.OTHER;
    }

    /** Whether an event was missed, invented or given the wrong label. */
    public boolean isError() {
        return switch (truth) {
            case TARGET -> call() != Call.TARGET;
            case OTHER -> call() != Call.OTHER;
            case NEUTRAL -> call() == Call.NO_EVENT;
            case NO_EVENT -> true;
        };
    }
}
