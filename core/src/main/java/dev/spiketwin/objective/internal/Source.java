package dev.spiketwin.objective.internal;

/**
 * One recording, or a stretch of it, as a result lists it.
 *
 * @param sha256 of its file, or of its samples and labels
 */
public record Source(String name, boolean validates, String sha256) {}
