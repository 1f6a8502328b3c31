package dev.spiketwin.engine;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.internal.SpikeQueue;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A population at run time: the source of its spikes, and their history for as long as a delay needs it. */
final class Group {
    final SpikeQueue injected = new SpikeQueue();

    private final Population population;
    private final @Nullable Kernel kernel;
    private final IndexList[] history;
    private final int stepMicros;
    private SpikeSink sink = SpikeSink.DISCARD;
    private long noiseSeed;
    private long spikeCount;

    Group(Population population, int stepMicros, int longestDelayTicks) {
        this.population = population;
        this.stepMicros = stepMicros;
        kernel = population.isInput() ? null : Kernel.of(population, stepMicros);
        // A power of two, so that a mask finds a step's slot, even for the steps before time 0.
        history = new IndexList[Integer.highestOneBit(2 * longestDelayTicks + 1)];
        Arrays.setAll(history, slot -> new IndexList());
    }

    Kernel kernel() {
        if (kernel == null) {
            throw new InputException("'" + population + "' is an input; expected a population of neurons");
        }
        return kernel;
    }

    void recordTo(SpikeSink newSink) {
        sink = newSink;
    }

    long spikeCount() {
        return spikeCount;
    }

    IndexList firedAt(long tick) {
        return history[(int) (tick & (history.length - 1))];
    }

    void step(long tick) {
        long timeMicros = tick * stepMicros;
        IndexList fired = firedAt(tick);
        fired.clear();
        if (kernel == null) {
            injected.takeBefore(timeMicros + stepMicros, fired);
        } else {
            kernel.step(tick, noiseSeed, fired);
        }
        spikeCount += fired.size();
        for (int i = 0; i < fired.size(); i++) {
            sink.accept(timeMicros, fired.get(i));
        }
    }

    void reset(long seed) {
        noiseSeed = Seeds.derive(seed, population.name());
        spikeCount = 0;
        injected.clear();
        for (IndexList fired : history) {
            fired.clear();
        }
        if (kernel != null) {
            kernel.reset();
        }
    }

    void exchange(StateExchange state) {
        noiseSeed = state.value(noiseSeed);
        spikeCount = state.value(spikeCount);
        state.queue(injected);
        for (IndexList fired : history) {
            fired.exchange(state);
        }
        if (kernel != null) {
            kernel.exchange(state);
        }
    }
}
