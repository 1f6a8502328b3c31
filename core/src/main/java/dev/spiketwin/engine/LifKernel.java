package dev.spiketwin.engine;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/** What current- and conductance-based {@link Lif} neurons share: everything but the membrane's equation. */
abstract class LifKernel implements Kernel {
    final ExponentialSynapse excitation;
    final ExponentialSynapse inhibition;

    /** Where the leak and the bias current alone would settle. */
    final float[] settledMillivolts;

    private final float[] millivolts;
    private final float[] startMillivolts;
    private final Firing firing;
    private final float[] noisePerStep;
    private final float[] noise;

    LifKernel(PerNeuron values) {
        excitation = new ExponentialSynapse(values, Lif.EXCITATORY_TAU_S);
        inhibition = new ExponentialSynapse(values, Lif.INHIBITORY_TAU_S);
        settledMillivolts = values.floats(
                i -> values.value(Lif.REST_MV, i) + values.value(Lif.BIAS_PA, i) / values.value(Lif.LEAK_NS, i));
        millivolts = new float[values.size];
        startMillivolts = values.floats(i -> values.value(Lif.REST_MV, i) + values.value(Lif.START_ABOVE_REST_MV, i));
        firing = new Firing(values, Lif.THRESHOLD_MV, Lif.RESET_MV, Lif.REFRACTORY_S);
        // The exact update of an Ornstein-Uhlenbeck process.
        noisePerStep = values.isZero(Lif.NOISE_MV)
                ? new float[0]
                : values.floats(
                        i -> values.value(Lif.NOISE_MV, i) * Math.sqrt(-StrictMath.expm1(-2 * stepInTaus(values, i))));
        noise = new float[noisePerStep.length];
    }

    static double stepInTaus(PerNeuron values, int neuron) {
        return values.stepSeconds
                / (1e-3 * values.value(Lif.CAPACITANCE_PF, neuron) / values.value(Lif.LEAK_NS, neuron));
    }

    /** Moves each membrane by one step, times its gate. */
    abstract void integrate(float[] millivolts, float[] gate);

    @Override
    public final void step(long tick, long noiseSeed, IndexList fired) {
        firing.release(tick);
        integrate(millivolts, firing.gate);
        if (noise.length > 0) {
            Noise.fill(noiseSeed, tick, noise);
            addNoise(firing.gate);
        }
        excitation.decay();
        inhibition.decay();
        firing.fire(tick, millivolts, fired);
    }

    private void addNoise(float[] gate) {
        for (int i = 0; i < noise.length; i++) {
            millivolts[i] += gate[i] * noisePerStep[i] * noise[i];
        }
    }

    @Override
    public final SynapticInput input(Receptor receptor) {
        return receptor.isExcitatory() ? excitation : inhibition;
    }

    @Override
    public final double membrane(int neuron) {
        return millivolts[neuron];
    }

    @Override
    public final void reset() {
        System.arraycopy(startMillivolts, 0, millivolts, 0, millivolts.length);
        Arrays.fill(excitation.values, 0);
        Arrays.fill(inhibition.values, 0);
        firing.reset();
    }

    @Override
    public final void exchange(StateExchange state) {
        state.floats(millivolts);
        state.floats(excitation.values);
        state.floats(inhibition.values);
        firing.exchange(state);
    }
}
