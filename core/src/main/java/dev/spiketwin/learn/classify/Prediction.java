package dev.spiketwin.learn.classify;

/**
 * A classifier's answer.
 *
 * @param score the winning class's share of the votes. It orders answers by clarity, but is no probability.
 */
public record Prediction(String label, double score) {}
