package dev.spiketwin.detect;

import dev.spiketwin.learn.EchoStateNetwork;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Counts the input spikes of each frame, and passes the counts through an echo state network if there is one. */
final class SoftwareReservoir implements Reservoir {
    /** The activity of a unit whose state is 1. */
    static final int FULL_SCALE = Short.MAX_VALUE;

    private record Spike(long timeMicros, int direction) {}

    private final @Nullable EchoStateNetwork network;
    private final Deque<Spike> waiting = new ArrayDeque<>();
    private final double[] counts = new double[2];
    private double[] state;

    SoftwareReservoir(@Nullable EchoStateNetwork network) {
        this.network = network;
        state = network == null ? counts : new double[network.unitCount()];
    }

    @Override
    public void accept(long timeMicros, int direction) {
        waiting.add(new Spike(timeMicros, direction));
    }

    @Override
    public void advanceTo(long endMicros, short[] activity) {
        Arrays.fill(counts, 0);
        while (!waiting.isEmpty() && waiting.getFirst().timeMicros() < endMicros) {
            counts[waiting.removeFirst().direction()]++;
        }
        if (network != null) {
            state = network.next(state, counts);
        }
        for (int channel = 0; channel < activity.length; channel++) {
            activity[channel] = (short) Math.round(state[channel] * (network == null ? 1 : FULL_SCALE));
        }
    }
}
