package dev.spiketwin.engine;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A projection at run time: it carries the source's delayed spikes to the target. */
final class Pathway {
    private static final int CACHED_SYNAPSES = 500_000;

    private final Group source;
    private final Group target;
    private final SynapticInput input;
    private final int delayTicks;
    private final @Nullable ShortTermState shortTerm;
    private final @Nullable SpikePairing pairing;
    private final SynapseRows described;

    /** The description's own rows until a weight can change, so that static weights are not held twice. */
    private SynapseRows rows;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of prefetch.
    private int touched;

    Pathway(Projection projection, Group source, Group target, int stepMicros) {
        this.source = source;
        this.target = target;
        input = target.kernel().input(projection.receptor());
        delayTicks = delayTicks(projection, stepMicros);
        described = projection.synapses().internalRows();
        SynapseRows live = projection.learningRule().isPresent() ? described.withOwnWeights() : described;
        rows = live;
        shortTerm = projection
                .shortTermPlasticity()
                .map(plasticity -> new ShortTermState(plasticity, live.sourceCount(), stepMicros))
                .orElse(null);
        pairing = projection
                .learningRule()
                .map(rule -> rule.start(projection.synapses(), live.weights))
                .map(learner ->
                        new SpikePairing(learner, live, projection.target().size(), stepMicros))
                .orElse(null);
    }

    static int delayTicks(Projection projection, int stepMicros) {
        return (int) Math.round(projection.delaySeconds() * 1e6 / stepMicros);
    }

    void deliver(long tick) {
        if (pairing != null) {
            pairing.targetsFired(target.firedAt(tick), tick);
        }
        IndexList arriving = source.firedAt(tick - delayTicks);
        if (rows.targets.length > CACHED_SYNAPSES) {
            prefetch(arriving);
        }
        for (int i = 0; i < arriving.size(); i++) {
            int sender = arriving.get(i);
            input.receive(rows, sender, shortTerm == null ? 1 : shortTerm.transmit(sender, tick));
            if (pairing != null) {
                pairing.spikeArrived(sender, tick);
            }
        }
        if (pairing != null) {
            pairing.stepEnded(tick);
        }
    }

    // Asked for in one quick pass, the rows' cache misses overlap.
    private void prefetch(IndexList arriving) {
        for (int i = 0; i < arriving.size(); i++) {
            touched += rows.touch(arriving.get(i));
        }
    }

    /** Delivers what a unit that does not fire sends. */
    void deliverValue(int sender, float value) {
        input.receive(rows, sender, value);
    }

    double[] weights() {
        double[] weights = new double[rows.targets.length];
        Arrays.setAll(weights, rows::weight);
        return weights;
    }

    void setWeights(double[] weights) {
        if (weights.length != rows.targets.length) {
            throw new InputException(weights.length + " weights were given for " + rows.targets.length + " synapses");
        }
        for (double weight : weights) {
            Require.nonNegative("a synapse's weight", weight);
        }
        float[] live = ownWeights();
        for (int synapse = 0; synapse < live.length; synapse++) {
            live[synapse] = (float) weights[synapse];
        }
    }

    private float[] ownWeights() {
        if (rows == described) {
            rows = described.withOwnWeights();
        }
        return rows.weights;
    }

    void reset() {
        if (shortTerm != null) {
            shortTerm.reset();
        }
        if (pairing != null) {
            pairing.reset();
        }
    }

    void exchange(StateExchange state) {
        if (state.value(rows == described ? 0 : 1) == 1) {
            state.floats(ownWeights());
        } else {
            rows = described;
        }
        if (shortTerm != null) {
            shortTerm.exchange(state);
        }
        if (pairing != null) {
            pairing.exchange(state);
        }
    }
}
