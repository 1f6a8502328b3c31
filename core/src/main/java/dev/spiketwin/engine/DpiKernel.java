package dev.spiketwin.engine;

import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;

/**
 * {@link Dpi} neurons. With h = dt / Q, a step is {@code Im += Im h (drive - loss) / max(1, h loss)}: forward Euler in
 * Im, which is exact for a large input, damped so that a large leak lands on the equilibrium instead of overshooting.
 * It keeps the fixed points of the equation and needs no exponential.
 *
 * <p>{@code x + |x|} stands for {@code 2 max(x, 0)} throughout: Math.max must treat NaN and is several times slower.
 */
final class DpiKernel implements Kernel {
    private final DpiFilter excitation;
    private final DpiFilter inhibition;
    private final DpiFilter slowExcitation;
    private final DpiFilter shunt;
    private final DpiFilter adaptation;
    private final DpiFilter[] filters;
    private final Firing firing;

    private final float[] membrane;
    private final float[] floor;
    private final float[] inverseGain;
    private final float[] inverseSaturation;
    private final float[] inverseSlowSaturation;
    private final float[] feedback;
    private final float[] nmdaGate;
    private final float[] adaptationWeight;
    private final float[] restingInput;
    private final float[] restingSlowExcitation;
    private final float[] meanLeak;
    private final float[] leakDeviation;
    private final float[] leak;
    private final long noiseHoldTicks;

    private final float[] drive;
    private final float[] loss;

    DpiKernel(PerNeuron values) {
        excitation = new DpiFilter(values, Dpi.synapse(Receptor.EXCITATORY));
        inhibition = new DpiFilter(values, Dpi.synapse(Receptor.INHIBITORY));
        slowExcitation = new DpiFilter(values, Dpi.synapse(Receptor.SLOW_EXCITATORY));
        shunt = new DpiFilter(values, Dpi.synapse(Receptor.SLOW_INHIBITORY));
        adaptation = new DpiFilter(values, Dpi.ADAPTATION);
        filters = new DpiFilter[] {excitation, inhibition, slowExcitation, shunt, adaptation};
        float[] stepPerCharge = values.floats(i -> values.stepSeconds / values.value(Dpi.CHARGE_PC, i));
        firing = new Firing(values, Dpi.THRESHOLD_PA, Dpi.FLOOR_PA, Dpi.REFRACTORY_S, stepPerCharge);

        membrane = new float[values.size];
        floor = values.floats(Dpi.FLOOR_PA);
        inverseGain = values.floats(i -> 1 / values.value(Dpi.GAIN_PA, i));
        inverseSaturation = values.floats(i -> 1 / values.value(Dpi.SATURATION_PA, i));
        inverseSlowSaturation = values.isZero(Dpi.SLOW_SATURATION_PA)
                ? new float[0]
                : values.floats(i -> inverseOrZero(values.value(Dpi.SLOW_SATURATION_PA, i)));
        feedback = values.floats(Dpi.FEEDBACK_PA);
        nmdaGate = values.floats(Dpi.NMDA_GATE_PA);
        adaptationWeight = values.floats(Dpi.ADAPTATION_WEIGHT_PA);
        restingInput = values.floats(i -> values.value(Dpi.DC_PA, i)
                + values.value(rest(Receptor.EXCITATORY), i)
                - values.value(rest(Receptor.INHIBITORY), i));
        restingSlowExcitation = values.floats(rest(Receptor.SLOW_EXCITATORY));
        meanLeak = values.floats(i -> values.value(Dpi.LEAK_PA, i)
                + values.value(rest(Receptor.SLOW_INHIBITORY), i)
                + values.value(Dpi.ADAPTATION.restPicoamps, i));
        leakDeviation = values.isZero(Dpi.LEAK_NOISE)
                ? new float[0]
                : values.floats(i -> values.value(Dpi.LEAK_PA, i) * values.value(Dpi.LEAK_NOISE, i));
        leak = new float[values.size];
        noiseHoldTicks = Math.max(1, Dpi.NOISE_HOLD_MICROS / values.stepMicros);
        drive = new float[values.size];
        loss = new float[values.size];
    }

    private static double inverseOrZero(double value) {
        return value == 0 ? 0 : 1 / value;
    }

    private static NeuronParameter rest(Receptor receptor) {
        return Dpi.synapse(receptor).restPicoamps;
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        firing.release(tick);
        if (leakDeviation.length > 0 && tick % noiseHoldTicks == 0) {
            Noise.fill(noiseSeed, tick, leak);
            scaleLeakNoise();
        }
        if (inverseSlowSaturation.length == 0) {
            gateSlowExcitation(slowExcitation.meanExcess);
        } else {
            gateSaturatingSlowExcitation(slowExcitation.meanExcess);
        }
        takeInput(excitation.meanExcess, inhibition.meanExcess);
        addFeedbackAndSumLosses(shunt.meanExcess, adaptation.meanExcess);
        grow(firing.gate);
        for (DpiFilter filter : filters) {
            filter.decay();
        }
        firing.fire(tick, membrane, fired);
        for (int i = 0; i < fired.size(); i++) {
            int neuron = fired.get(i);
            if (adaptationWeight[neuron] > 0) {
                adaptation.pulse(neuron, adaptationWeight[neuron]);
            }
        }
    }

    private void scaleLeakNoise() {
        for (int i = 0; i < leak.length; i++) {
            leak[i] = Math.abs(meanLeak[i] + leakDeviation[i] * leak[i]);
        }
    }

    private void gateSlowExcitation(float[] excess) {
        for (int i = 0; i < drive.length; i++) {
            float im = membrane[i];
            drive[i] = restingInput[i] + (restingSlowExcitation[i] + excess[i]) * im / (im + nmdaGate[i]);
        }
    }

    private void gateSaturatingSlowExcitation(float[] excess) {
        for (int i = 0; i < drive.length; i++) {
            float slow = restingSlowExcitation[i] + excess[i];
            drive[i] = slow / (1 + slow * inverseSlowSaturation[i]);
        }
        for (int i = 0; i < drive.length; i++) {
            float im = membrane[i];
            drive[i] = restingInput[i] + drive[i] * im / (im + nmdaGate[i]);
        }
    }

    private void takeInput(float[] excitatory, float[] inhibitory) {
        for (int i = 0; i < drive.length; i++) {
            float net = drive[i] + excitatory[i] - inhibitory[i];
            float input = 0.5f * (net + Math.abs(net));
            drive[i] = input / ((1 + membrane[i] * inverseGain[i]) * (1 + input * inverseSaturation[i]));
        }
    }

    // Im^(3/8) by square roots, which unlike pow are exact, the same everywhere, and vectorised. The sum
    // shares their loop because its loads can run while they do.
    private void addFeedbackAndSumLosses(float[] shunting, float[] adapting) {
        for (int i = 0; i < drive.length; i++) {
            float im = membrane[i];
            drive[i] += feedback[i] * (float) Math.sqrt((float) Math.sqrt(im * (float) Math.sqrt(im)));
            loss[i] = leak[i] + shunting[i] + adapting[i];
        }
    }

    private void grow(float[] stepPerCharge) {
        for (int i = 0; i < drive.length; i++) {
            float h = stepPerCharge[i];
            float overshoot = h * loss[i] - 1;
            float growth = h * (drive[i] - loss[i]) / (1 + 0.5f * (overshoot + Math.abs(overshoot)));
            float im = membrane[i];
            float aboveFloor = im - floor[i] + im * growth;
            membrane[i] = floor[i] + 0.5f * (aboveFloor + Math.abs(aboveFloor));
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return switch (receptor) {
            case EXCITATORY -> excitation;
            case INHIBITORY -> inhibition;
            case SLOW_EXCITATORY -> slowExcitation;
            case SLOW_INHIBITORY -> shunt;
        };
    }

    @Override
    public double membrane(int neuron) {
        return membrane[neuron];
    }

    @Override
    public void reset() {
        System.arraycopy(floor, 0, membrane, 0, membrane.length);
        System.arraycopy(meanLeak, 0, leak, 0, leak.length);
        for (DpiFilter filter : filters) {
            filter.reset();
        }
        firing.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        state.floats(membrane);
        state.floats(leak);
        for (DpiFilter filter : filters) {
            filter.exchange(state);
        }
        firing.exchange(state);
    }
}
