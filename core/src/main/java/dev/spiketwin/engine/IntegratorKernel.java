package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.internal.Integrator;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** {@link Integrator} units, in double precision because their values come in any scale. */
final class IntegratorKernel implements Kernel {
    // Keeps decayed values out of the slow denormal range.
    private static final double NEGLIGIBLE = 1e-100;

    private final PerNeuron values;
    private final boolean fires;
    private final boolean stateless;
    private final boolean subtracts;
    private final boolean euler;
    private final boolean sendsMean;

    private final double[] bias;
    private final double[] rest;
    private final double[] threshold;
    private final double[] reset;
    private final double[] relaxation;
    private final double[] currentDecay;
    private final double[] risePerInput;
    private final double[] risePerExcess;
    private final double[] currentPerImpulse;
    private final double[] risePerImpulse;

    private final double[] impulses;
    private final double[] pulses;
    private final double[] drive;
    private final double[] current;
    private final double[] membrane;
    private float[][] sent;

    IntegratorKernel(PerNeuron values) {
        this.values = values;
        fires = Integrator.isOn(values.model, Integrator.FIRES);
        stateless = Integrator.isOn(values.model, Integrator.STATELESS);
        subtracts = Integrator.isOn(values.model, Integrator.SUBTRACTS);
        euler = Integrator.isOn(values.model, Integrator.EULER) || stateless;
        sendsMean = Integrator.isOn(values.model, Integrator.SENDS_MEAN);
        bias = each(Integrator.BIAS);
        rest = each(Integrator.REST);
        threshold = each(Integrator.THRESHOLD);
        reset = each(Integrator.RESET);
        double[] leak = each(Integrator.LEAK_HZ);
        double[] gain = each(Integrator.GAIN_HZ);
        double[] tau = each(Integrator.SYNAPSE_TAU_S);
        double dt = values.stepSeconds;
        double[] span = each(i -> euler ? dt : dt * PerNeuron.meanOfDecay(dt * leak[i]));
        relaxation = each(i -> span[i] * leak[i]);
        risePerInput = each(i -> span[i] * gain[i]);
        currentDecay = each(i -> tau[i] == 0 ? 0 : euler ? 1 - dt / tau[i] : StrictMath.exp(-dt / tau[i]));
        risePerExcess = each(
                i -> gain[i] * dt * (euler || tau[i] == 0 ? currentDecay[i] : convolved(dt * leak[i], dt / tau[i])));
        currentPerImpulse = each(i -> tau[i] == 0 ? 0 : 1 / tau[i]);
        risePerImpulse = each(i -> tau[i] == 0 ? gain[i] : 0);
        impulses = new double[values.size];
        pulses = new double[values.size];
        drive = new double[values.size];
        current = new double[values.size];
        membrane = new double[values.size];
        sent = new float[1][values.size];
    }

    /** The mean over a step of two decays, one after the other, each given in time constants a step. */
    private static double convolved(double first, double second) {
        return StrictMath.exp(-Math.min(first, second)) * PerNeuron.meanOfDecay(Math.abs(first - second));
    }

    private double[] each(NeuronParameter parameter) {
        return each(i -> values.value(parameter, i));
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, values.size).mapToDouble(value).toArray();
    }

    /** Keeps the values sent for long enough to serve a delay. */
    void remember(int ticks) {
        if (ticks >= sent.length) {
            sent = new float[ticks + 1][values.size];
        }
    }

    /** What each unit that does not fire sent in a recent step. */
    float[] sentAt(long tick) {
        return sent[Math.floorMod(tick, sent.length)];
    }

    /** Sets an input from outside, which lasts until it is set again. */
    void drive(double[] inputs) {
        System.arraycopy(inputs, 0, drive, 0, drive.length);
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        float[] output = sentAt(tick);
        for (int i = 0; i < membrane.length; i++) {
            double input = bias[i] + drive[i] + pulses[i] + (euler ? impulses[i] / values.stepSeconds : 0);
            double impulse = euler ? 0 : impulses[i];
            double excess = current[i] + impulse * currentPerImpulse[i] - input;
            double start = membrane[i] + impulse * risePerImpulse[i];
            double end = stateless
                    ? input
                    : start + relaxation[i] * (rest[i] - start) + risePerInput[i] * input + risePerExcess[i] * excess;
            output[i] = (float) (sendsMean ? 0.5 * (start + end) : end);
            // An impulse can lift the membrane above the threshold for less than a step.
            if (fires && (end > threshold[i] || (start > membrane[i] && start > threshold[i]))) {
                fired.add(i);
                end = stateless ? end : subtracts ? end - (threshold[i] - reset[i]) : reset[i];
            }
            current[i] = flushed(input + excess * currentDecay[i]);
            membrane[i] = flushed(end);
        }
        Arrays.fill(impulses, 0);
        Arrays.fill(pulses, 0);
    }

    private static double flushed(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        double[] sums = receptor == Receptor.EXCITATORY || receptor == Receptor.INHIBITORY ? impulses : pulses;
        double sign = receptor.isExcitatory() ? 1 : -1;
        return new SynapticInput() {
            @Override
            public void receive(SynapseRows synapses, int source, float scale) {
                for (int synapse = synapses.starts[source]; synapse < synapses.starts[source + 1]; synapse++) {
                    sums[synapses.targets[synapse]] += sign * scale * synapses.weight(synapse);
                }
            }

            @Override
            public double value(int neuron) {
                return current[neuron];
            }
        };
    }

    @Override
    public double membrane(int neuron) {
        return membrane[neuron];
    }

    @Override
    public void reset() {
        for (double[] state : new double[][] {impulses, pulses, drive, current}) {
            Arrays.fill(state, 0);
        }
        for (float[] step : sent) {
            Arrays.fill(step, 0);
        }
        Arrays.setAll(membrane, i -> values.value(Integrator.START, i));
    }

    @Override
    public void exchange(StateExchange state) {
        for (double[] each : new double[][] {impulses, pulses, drive, current, membrane}) {
            state.doubles(each);
        }
        for (float[] step : sent) {
            state.floats(step);
        }
    }
}
