package dev.spiketwin;

import dev.spiketwin.internal.Logarithm;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Random numbers that are the same on every JDK, from {@link Seeds#random}. Not thread-safe. */
public final class RandomStream {
    private final XoRoShiRo128PlusPlus bits;

    RandomStream(long firstSeed, long secondSeed) {
        bits = new XoRoShiRo128PlusPlus(firstSeed, secondSeed);
    }

    public boolean nextBoolean() {
        return bits.nextBoolean();
    }

    /** From 0 up to, but not including, the bound. */
    public int nextInt(int bound) {
        return bits.nextInt(bound);
    }

    public long nextLong() {
        return bits.nextLong();
    }

    /** From 0 up to, but not including, the bound. */
    public long nextLong(long bound) {
        return bits.nextLong(bound);
    }

    /** From 0 up to, but not including, 1. */
    public double nextDouble() {
        return bits.nextDouble();
    }

    /** From one number up to, but not including, another. */
    public double nextDouble(double from, double to) {
        return bits.nextDouble(from, to);
    }

    /** A standard normal number, by Marsaglia's polar method. */
    public double nextGaussian() {
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double radiusSquared = x * x + y * y;
            if (radiusSquared > 0 && radiusSquared < 1) {
                return x * Math.sqrt(-2 * Logarithm.of(radiusSquared) / radiusSquared);
            }
        }
    }

    /** An exponentially distributed number of mean 1. */
    public double nextExponential() {
        return -Logarithm.of(1 - nextDouble());
    }

    /** Puts a list in a random order, by Fisher and Yates's method. */
    public void shuffle(List<?> items) {
        for (int i = items.size() - 1; i > 0; i--) {
            Collections.swap(items, i, nextInt(i + 1));
        }
    }

    /** 0 to {@code count - 1} in the order that {@link #shuffle} would give them. */
    public int[] permutation(int count) {
        int[] order = IntStream.range(0, count).toArray();
        for (int i = count - 1; i > 0; i--) {
            int other = nextInt(i + 1);
            int moved = order[i];
            order[i] = order[other];
            order[other] = moved;
        }
        return order;
    }

    /**
     * For the samplers of Commons RNG. Not API.
     *
     * @hidden
     */
    public UniformRandomProvider internalBits() {
        return bits;
    }
}
