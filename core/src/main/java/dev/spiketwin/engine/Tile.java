package dev.spiketwin.engine;

/**
 * A layout for the variables of up to 4,096 neurons: one float array, with a row for each variable. Rows that lie a
 * constant distance apart stay aligned with each other wherever the collector moves the array, which separate arrays
 * do not, so that no vector load straddles two cache lines.
 */
final class Tile {
    static final int NEURON_BITS = 12;
    static final int NEURONS = 1 << NEURON_BITS;

    /** From one row to the next: whole cache lines, and three to spare so that the rows fall in different cache sets. */
    static final int ROW = NEURONS + 48;

    private Tile() {}

    static void set(float[] tile, int row, float[] values) {
        System.arraycopy(values, 0, tile, row, values.length);
    }
}
