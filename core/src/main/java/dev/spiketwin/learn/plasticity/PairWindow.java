package dev.spiketwin.learn.plasticity;

import java.util.Arrays;

/** exp(-lag / tau) for whole microseconds, as a product of two table entries, because a run meets millions of pairs. */
final class PairWindow {
    private static final int BITS = 10;
    private static final int SIZE = 1 << BITS;

    private final double tauMicros;
    private final double[] fine = new double[SIZE];
    private final double[] coarse = new double[SIZE];

    PairWindow(double tauSeconds) {
        tauMicros = tauSeconds * 1e6;
        Arrays.setAll(fine, this::exact);
        Arrays.setAll(coarse, i -> exact((long) i << BITS));
    }

    double at(long lagMicros) {
        return lagMicros < SIZE * SIZE
                ? coarse[(int) (lagMicros >> BITS)] * fine[(int) (lagMicros & (SIZE - 1))]
                : exact(lagMicros);
    }

    private double exact(long lagMicros) {
        return StrictMath.exp(-lagMicros / tauMicros);
    }
}
