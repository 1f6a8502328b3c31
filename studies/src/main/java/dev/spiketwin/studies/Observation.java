package dev.spiketwin.studies;

import org.jspecify.annotations.Nullable;

/**
 * A figure that is reported but not judged. It is kept apart from the checks, so that every check can fail.
 *
 * @param published null where the thesis gives no number
 */
public record Observation(String name, @Nullable Double published, double measured) {}
