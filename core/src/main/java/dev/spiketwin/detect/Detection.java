package dev.spiketwin.detect;

/**
 * An event that a detector found.
 *
 * @param timeSeconds from the signal's start
 * @param label the model's first target label, or {@link #OTHER}
 * @param score near 1 for a target and near 0 for any other event, but not a probability; see {@link Model#targetCut}
 */
public record Detection(double timeSeconds, String label, double score) {
    /** The label of every event that is not a target. */
    public static final String OTHER = "other";

    public boolean isTarget() {
        return !label.equals(OTHER);
    }
}
