package dev.spiketwin.studies;

/**
 * One repetition of an experiment, on its own specimen of the chip and with its own noise.
 *
 * @param index counted from 0
 */
public record Replicate(int index, long chipSeed, long seed) {}
