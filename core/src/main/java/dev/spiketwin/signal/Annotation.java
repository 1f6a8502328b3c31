package dev.spiketwin.signal;

/**
 * A labelled moment of a signal.
 *
 * @param timeSeconds from the signal's start
 * @param label for heartbeats, the MIT-BIH symbol, such as "N" or "V"
 */
public record Annotation(double timeSeconds, String label) {}
