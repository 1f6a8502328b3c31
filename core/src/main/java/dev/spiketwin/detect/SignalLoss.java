package dev.spiketwin.detect;

/** A stretch in which nothing could be detected. */
public record SignalLoss(Span span, Cause cause) {
    /** What was wrong. */
    public enum Cause {
        /** The samples are NaN or infinite. */
        MISSING,
        /** The samples are all equal. */
        FLAT,
        /** Only faint noise is left, as when an electrode has come off. */
        FADED
    }

    @Override
    public String toString() {
        String what = switch (cause) {
            case MISSING -> "samples are missing";
            case FLAT -> "the signal is flat";
            case FADED -> "the signal has faded, as if a lead were off,";
        };
        return what + " from " + span;
    }
}
