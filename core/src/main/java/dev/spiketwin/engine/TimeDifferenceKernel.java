package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.TimeDifference;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;

/** {@link TimeDifference} neurons. */
final class TimeDifferenceKernel implements Kernel {
    private final Trace gain;
    private final Trace current;
    private final Firing firing;
    private final float[] membrane;
    private final float[] relaxation;

    TimeDifferenceKernel(PerNeuron values) {
        gain = new Trace(values, TimeDifference.FACILITATOR_TAU_S);
        current = new Trace(values, TimeDifference.TRIGGER_TAU_S);
        firing = new Firing(values, TimeDifference.THRESHOLD, TimeDifference.RESET, TimeDifference.REFRACTORY_S);
        membrane = new float[values.size];
        relaxation = values.floats(
                i -> -StrictMath.expm1(-values.stepSeconds / values.value(TimeDifference.MEMBRANE_TAU_S, i)));
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        firing.release(tick);
        Decay.apply(gain.values, gain.decayFactors);
        Decay.apply(current.values, current.decayFactors);
        trigger(current.values, current.arrived, gain.values);
        facilitate(gain.values, gain.arrived);
        integrate(current.values, firing.gate);
        firing.fire(tick, membrane, fired);
    }

    private static void trigger(float[] currents, float[] arrived, float[] gains) {
        for (int i = 0; i < currents.length; i++) {
            currents[i] += arrived[i] * gains[i];
        }
        Arrays.fill(arrived, 0);
    }

    private static void facilitate(float[] gains, float[] arrived) {
        for (int i = 0; i < gains.length; i++) {
            gains[i] += arrived[i];
        }
        Arrays.fill(arrived, 0);
    }

    private void integrate(float[] currents, float[] gate) {
        for (int i = 0; i < membrane.length; i++) {
            membrane[i] += gate[i] * (currents[i] - membrane[i]) * relaxation[i];
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return receptor == TimeDifference.TRIGGER ? current : gain;
    }

    @Override
    public double membrane(int neuron) {
        return membrane[neuron];
    }

    @Override
    public void reset() {
        for (float[] variable : variables()) {
            Arrays.fill(variable, 0);
        }
        firing.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        for (float[] variable : variables()) {
            state.floats(variable);
        }
        firing.exchange(state);
    }

    private float[][] variables() {
        return new float[][] {membrane, gain.values, gain.arrived, current.values, current.arrived};
    }

    /** Weights wait for the next step, so that the order of the projections cannot decide which spike came first. */
    private static final class Trace implements SynapticInput {
        final float[] values;
        final float[] arrived;
        final float[] decayFactors;

        Trace(PerNeuron parameters, NeuronParameter tauSeconds) {
            values = new float[parameters.size];
            arrived = new float[parameters.size];
            decayFactors = parameters.decayFactors(tauSeconds);
        }

        @Override
        public void receive(SynapseRows synapses, int source, float scale) {
            for (int synapse = synapses.starts[source], end = synapses.starts[source + 1]; synapse < end; synapse++) {
                arrived[synapses.targets[synapse]] += scale * synapses.weight(synapse);
            }
        }

        @Override
        public double value(int neuron) {
            return values[neuron];
        }
    }
}
