package dev.spiketwin.engine;

import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/** {@link AdEx} neurons by the exponential Euler method: the leaks are exact, and all else is held over a step. */
final class AdExKernel implements Kernel {
    private final ExponentialSynapse excitation;
    private final ExponentialSynapse inhibition;
    private final Firing firing;
    private final float[] millivolts;
    private final float[] adaptationPicoamps;
    private final float[] picoamps;
    private final float[] noise;

    private final float[] startMillivolts;
    private final float[] restMillivolts;
    private final float[] thresholdMillivolts;
    private final float[] inverseSlope;
    private final float[] upswingPicoamps;
    private final float[] leakNanosiemens;
    private final float[] biasPicoamps;
    private final float[] meanExcitation;
    private final float[] meanInhibition;
    private final float[] millivoltsPerPicoamp;
    private final float[] adaptationDecay;
    private final float[] adaptationPerMillivolt;
    private final float[] adaptationJump;
    private final float[] noisePerStep;

    AdExKernel(PerNeuron values) {
        excitation = new ExponentialSynapse(values, AdEx.EXCITATORY_TAU_S);
        inhibition = new ExponentialSynapse(values, AdEx.INHIBITORY_TAU_S);
        firing = new Firing(values, AdEx.PEAK_MV, AdEx.RESET_MV, AdEx.REFRACTORY_S);
        millivolts = new float[values.size];
        adaptationPicoamps = new float[values.size];
        picoamps = new float[values.size];
        noise = new float[values.isZero(AdEx.NOISE_MV) ? 0 : values.size];

        startMillivolts = values.floats(i -> values.value(AdEx.REST_MV, i) + values.value(AdEx.START_ABOVE_REST_MV, i));
        restMillivolts = values.floats(AdEx.REST_MV);
        thresholdMillivolts = values.floats(AdEx.THRESHOLD_MV);
        inverseSlope = values.floats(i -> 1 / values.value(AdEx.SLOPE_MV, i));
        upswingPicoamps = values.floats(i -> values.value(AdEx.LEAK_NS, i) * values.value(AdEx.SLOPE_MV, i));
        leakNanosiemens = values.floats(AdEx.LEAK_NS);
        biasPicoamps = values.floats(AdEx.BIAS_PA);
        meanExcitation = values.floats(i -> values.stepMean(AdEx.EXCITATORY_TAU_S, i));
        meanInhibition = values.floats(i -> values.stepMean(AdEx.INHIBITORY_TAU_S, i));
        millivoltsPerPicoamp =
                values.floats(i -> -StrictMath.expm1(-stepInTaus(values, i)) / values.value(AdEx.LEAK_NS, i));
        adaptationDecay = values.decayFactors(AdEx.ADAPTATION_TAU_S);
        adaptationPerMillivolt = values.floats(i -> values.value(AdEx.ADAPTATION_NS, i) * (1.0 - adaptationDecay[i]));
        adaptationJump = values.floats(AdEx.ADAPTATION_JUMP_PA);
        noisePerStep = values.floats(
                i -> values.value(AdEx.NOISE_MV, i) * Math.sqrt(-StrictMath.expm1(-2 * stepInTaus(values, i))));
    }

    private static double stepInTaus(PerNeuron values, int neuron) {
        return 1e3
                * values.stepSeconds
                * values.value(AdEx.LEAK_NS, neuron)
                / values.value(AdEx.CAPACITANCE_PF, neuron);
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        firing.release(tick);
        sumIntrinsicCurrents();
        addSynapticCurrents(excitation.values, inhibition.values);
        // Before the membrane moves: in the step of a spike it may overshoot the peak by any amount.
        adapt();
        integrate(firing.gate);
        if (noise.length > 0) {
            Noise.fill(noiseSeed, tick, noise);
            addNoise(firing.gate);
        }
        excitation.decay();
        inhibition.decay();
        firing.fire(tick, millivolts, fired);
        for (int i = 0; i < fired.size(); i++) {
            adaptationPicoamps[fired.get(i)] += adaptationJump[fired.get(i)];
        }
    }

    private void sumIntrinsicCurrents() {
        for (int i = 0; i < picoamps.length; i++) {
            picoamps[i] = (millivolts[i] - thresholdMillivolts[i]) * inverseSlope[i];
        }
        Exponential.apply(picoamps);
        for (int i = 0; i < picoamps.length; i++) {
            picoamps[i] = picoamps[i] * upswingPicoamps[i] + biasPicoamps[i] - adaptationPicoamps[i];
        }
        for (int i = 0; i < picoamps.length; i++) {
            picoamps[i] += leakNanosiemens[i] * (restMillivolts[i] - millivolts[i]);
        }
    }

    private void addSynapticCurrents(float[] excitatory, float[] inhibitory) {
        for (int i = 0; i < picoamps.length; i++) {
            picoamps[i] += excitatory[i] * meanExcitation[i] - inhibitory[i] * meanInhibition[i];
        }
    }

    private void adapt() {
        Decay.apply(adaptationPicoamps, adaptationDecay);
        for (int i = 0; i < millivolts.length; i++) {
            adaptationPicoamps[i] += adaptationPerMillivolt[i] * (millivolts[i] - restMillivolts[i]);
        }
    }

    private void integrate(float[] gate) {
        for (int i = 0; i < millivolts.length; i++) {
            millivolts[i] += gate[i] * picoamps[i] * millivoltsPerPicoamp[i];
        }
    }

    private void addNoise(float[] gate) {
        for (int i = 0; i < noise.length; i++) {
            millivolts[i] += gate[i] * noisePerStep[i] * noise[i];
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return receptor.isExcitatory() ? excitation : inhibition;
    }

    @Override
    public double membrane(int neuron) {
        return millivolts[neuron];
    }

    @Override
    public void reset() {
        System.arraycopy(startMillivolts, 0, millivolts, 0, millivolts.length);
        Arrays.fill(adaptationPicoamps, 0);
        Arrays.fill(excitation.values, 0);
        Arrays.fill(inhibition.values, 0);
        firing.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        state.floats(millivolts);
        state.floats(adaptationPicoamps);
        state.floats(excitation.values);
        state.floats(inhibition.values);
        firing.exchange(state);
    }
}
