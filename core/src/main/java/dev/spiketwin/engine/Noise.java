package dev.spiketwin.engine;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;

/**
 * Standard normal numbers at the price of a memory copy: runs from a fixed table, at offsets hashed from the seed and
 * the step. It has no state, so it neither depends on chunking nor needs saving.
 */
final class Noise {
    private static final int TABLE_SIZE = 1 << 16;
    private static final int RUN = 1024;
    private static final float[] TABLE = table();

    private Noise() {}

    static void fill(long seed, long tick, float[] values) {
        long stepSeed = Seeds.derive(seed, tick);
        for (int from = 0; from < values.length; from += RUN) {
            int offset = (int) (Seeds.derive(stepSeed, from) & (TABLE_SIZE - 1));
            System.arraycopy(TABLE, offset, values, from, Math.min(RUN, values.length - from));
        }
    }

    // Every number also occurs negated, at a random place, so that the noise has no mean to accumulate.
    private static float[] table() {
        RandomStream random = Seeds.random(0, "noise table");
        float[] table = new float[TABLE_SIZE + RUN];
        float value = 0;
        for (int i = 0; i < TABLE_SIZE; i++) {
            value = i % 2 == 0 ? (float) random.nextGaussian() : -value;
            int place = random.nextInt(i + 1);
            table[i] = table[place];
            table[place] = value;
        }
        System.arraycopy(table, 0, table, TABLE_SIZE, RUN);
        return table;
    }
}
