package dev.spiketwin.engine;

import dev.spiketwin.network.Disynaptic;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;

/** {@link Disynaptic} neurons. The rectifier acts on the mean current of each step. */
final class DisynapticKernel implements Kernel {
    // Keeps currents and membranes out of the denormal range.
    private static final float TRICKLE = 1e-20f;

    private final Elements excitation;
    private final Elements inhibition;
    private final Firing firing;
    private final float[] membrane;
    private final float[] picoamps;
    private final float[] halfGain;
    private final float[] relaxation;

    DisynapticKernel(PerNeuron values) {
        excitation = new Elements(values, Receptor.EXCITATORY);
        inhibition = new Elements(values, Receptor.INHIBITORY);
        firing = new Firing(values, Disynaptic.THRESHOLD_PA, Disynaptic.RESET_PA, Disynaptic.REFRACTORY_S);
        membrane = new float[values.size];
        picoamps = new float[values.size];
        halfGain = values.floats(i -> values.value(Disynaptic.GAIN, i) / 2);
        relaxation =
                values.floats(i -> -StrictMath.expm1(-values.stepSeconds / values.value(Disynaptic.MEMBRANE_TAU_S, i)));
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        firing.release(tick);
        Arrays.fill(picoamps, 0);
        for (int element = 0; element < excitation.means.length; element++) {
            addAndDecay(picoamps, excitation.means[element], excitation.decayFactors[element]);
            subtractAndDecay(picoamps, inhibition.means[element], inhibition.decayFactors[element]);
        }
        rectify(picoamps, halfGain);
        relax(membrane, picoamps, relaxation, firing.gate);
        firing.fire(tick, membrane, fired);
    }

    private static void addAndDecay(float[] sum, float[] currents, float[] decayFactors) {
        for (int i = 0; i < sum.length; i++) {
            float current = currents[i];
            sum[i] += current;
            currents[i] = current * decayFactors[i] + TRICKLE;
        }
    }

    private static void subtractAndDecay(float[] sum, float[] currents, float[] decayFactors) {
        for (int i = 0; i < sum.length; i++) {
            float current = currents[i];
            sum[i] -= current;
            currents[i] = current * decayFactors[i] + TRICKLE;
        }
    }

    private static void rectify(float[] currents, float[] halfGain) {
        for (int i = 0; i < currents.length; i++) {
            currents[i] = (currents[i] + Math.abs(currents[i])) * halfGain[i] + TRICKLE;
        }
    }

    private static void relax(float[] membrane, float[] settled, float[] relaxation, float[] gate) {
        for (int i = 0; i < membrane.length; i++) {
            membrane[i] += gate[i] * (settled[i] - membrane[i]) * relaxation[i];
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return receptor.isExcitatory() ? excitation : inhibition;
    }

    @Override
    public double membrane(int neuron) {
        return membrane[neuron];
    }

    @Override
    public void reset() {
        Arrays.fill(membrane, 0);
        for (int element = 0; element < excitation.means.length; element++) {
            Arrays.fill(excitation.means[element], 0);
            Arrays.fill(inhibition.means[element], 0);
        }
        firing.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        state.floats(membrane);
        for (int element = 0; element < excitation.means.length; element++) {
            state.floats(excitation.means[element]);
            state.floats(inhibition.means[element]);
        }
        firing.exchange(state);
    }

    /** The synapses of one sign, by element and neuron. */
    private static final class Elements implements SynapticInput {
        /** Each current is kept as its mean over the coming step, which saves a product in every step. */
        final float[][] means;

        final float[][] decayFactors;
        private final float[][] meanPerStart;

        Elements(PerNeuron values, Receptor receptor) {
            int count = Disynaptic.internalElementCount(values.model);
            means = new float[count][values.size];
            decayFactors = new float[count][];
            meanPerStart = new float[count][];
            Arrays.setAll(decayFactors, element -> values.decayFactors(Disynaptic.tauSeconds(receptor, element)));
            Arrays.setAll(
                    meanPerStart,
                    element -> values.floats(i -> values.stepMean(Disynaptic.tauSeconds(receptor, element), i)));
        }

        @Override
        public void receive(SynapseRows synapses, int source, float scale) {
            float[] currents = means[source % means.length];
            float[] factors = meanPerStart[source % means.length];
            for (int synapse = synapses.starts[source], end = synapses.starts[source + 1]; synapse < end; synapse++) {
                int target = synapses.targets[synapse];
                currents[target] += scale * synapses.weight(synapse) * factors[target];
            }
        }

        @Override
        public double value(int neuron) {
            double sum = 0;
            for (int element = 0; element < means.length; element++) {
                sum += means[element][neuron] / meanPerStart[element][neuron];
            }
            return sum;
        }
    }
}
