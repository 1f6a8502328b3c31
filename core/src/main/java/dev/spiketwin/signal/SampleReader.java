package dev.spiketwin.signal;

/** Reads a signal's samples in order. */
@FunctionalInterface
public interface SampleReader extends AutoCloseable {
    /**
     * Reads the next samples into the start of a buffer, which need not be filled.
     *
     * @return how many were read; 0 only at the end
     */
    int read(double[] buffer);

    @Override
    default void close() {}
}
