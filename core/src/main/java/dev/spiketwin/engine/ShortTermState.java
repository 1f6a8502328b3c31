package dev.spiketwin.engine;

import dev.spiketwin.network.ShortTermPlasticity;
import java.util.Arrays;

/** The {@link ShortTermPlasticity} of each source of a projection, brought up to date only when the source fires. */
final class ShortTermState {
    private final ShortTermPlasticity plasticity;
    private final double stepInTaus;
    private final double[] used;
    private final long[] lastTick;

    ShortTermState(ShortTermPlasticity plasticity, int sources, int stepMicros) {
        this.plasticity = plasticity;
        stepInTaus = stepMicros / 1e6 / plasticity.tauSeconds();
        used = new double[sources];
        lastTick = new long[sources];
    }

    /** Takes in a spike and returns the factor on its weights. */
    float transmit(int source, long tick) {
        double x = used[source] * StrictMath.exp((double) (lastTick[source] - tick) * stepInTaus);
        used[source] = x + plasticity.utilisation() * (1 - x);
        lastTick[source] = tick;
        return (float) (plasticity.isDepressing() ? 1 - x : 1 + x);
    }

    void reset() {
        Arrays.fill(used, 0);
        Arrays.fill(lastTick, 0);
    }

    void exchange(StateExchange state) {
        state.doubles(used);
        state.longs(lastTick, lastTick.length);
    }
}
