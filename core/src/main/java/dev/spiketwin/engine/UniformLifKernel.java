package dev.spiketwin.engine;

import static dev.spiketwin.engine.Crossings.HALF;
import static dev.spiketwin.engine.Tile.ROW;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/**
 * Many {@link Lif} neurons with equal parameters and no noise, on a {@link Tile}. The equations are those of {@link
 * CurrentLifKernel} and {@link ConductanceLifKernel}, but a step reads three numbers a neuron instead of a dozen:
 * constants are scalars, synapses decay by a common factor, and a refractory neuron is parked far below its threshold.
 */
final class UniformLifKernel implements Kernel {
    /** Measured from the threshold. */
    private static final int MILLIVOLTS = 0;

    private static final int EXCITATION = ROW;
    private static final int INHIBITION = 2 * ROW;
    private static final int MARKS = 3 * ROW;

    private static final float PARKED = -1e20f;

    /** A step always costs half a tile or more, which fewer neurons do not repay. */
    private static final int FEWEST_NEURONS = 1024;

    /** A float keeps too few digits of a slower decay. */
    private static final double SHORTEST_STEP_IN_TAUS = 1e-3;

    private final float[] tile = new float[4 * ROW];
    private final int size;
    private final boolean conductanceBased;
    private final ScaledSynapse excitation;
    private final ScaledSynapse inhibition;
    private final RefractoryWheel refractory;
    private final IndexList marked = new IndexList();

    private final double thresholdMillivolts;
    private final float[] start;
    private final float reset;
    private final double settled;
    private final double stepInTaus;
    private final float retained;
    private final double excitatoryEffect;
    private final double inhibitoryEffect;
    private final double excitatoryReversal;
    private final double inhibitoryReversal;

    static boolean suits(PerNeuron values) {
        return values.populationSize() >= FEWEST_NEURONS
                && values.isZero(Lif.NOISE_MV)
                && LifKernel.stepInTaus(values, 0) >= SHORTEST_STEP_IN_TAUS
                && values.model.parameters().stream()
                        .allMatch(each -> each == Lif.START_ABOVE_REST_MV || values.isUniform(each));
    }

    UniformLifKernel(PerNeuron values) {
        values.requireBelow(Lif.RESET_MV, Lif.THRESHOLD_MV);
        size = values.size;
        conductanceBased = values.model.kind() == NeuronModel.Kind.CONDUCTANCE_LIF;
        excitation = new ScaledSynapse(values, Lif.EXCITATORY_TAU_S, tile, EXCITATION);
        inhibition = new ScaledSynapse(values, Lif.INHIBITORY_TAU_S, tile, INHIBITION);
        refractory = new RefractoryWheel(values, Lif.REFRACTORY_S);

        thresholdMillivolts = values.value(Lif.THRESHOLD_MV, 0);
        double rest = values.value(Lif.REST_MV, 0) - thresholdMillivolts;
        start = values.floats(i -> rest + values.value(Lif.START_ABOVE_REST_MV, i));
        reset = (float) (values.value(Lif.RESET_MV, 0) - thresholdMillivolts);
        settled = rest + values.value(Lif.BIAS_PA, 0) / values.value(Lif.LEAK_NS, 0);
        stepInTaus = LifKernel.stepInTaus(values, 0);
        retained = (float) StrictMath.exp(-stepInTaus);
        if (conductanceBased) {
            excitatoryEffect = ConductanceLifKernel.pullPerNanosiemens(values, Lif.EXCITATORY_TAU_S, 0);
            inhibitoryEffect = ConductanceLifKernel.pullPerNanosiemens(values, Lif.INHIBITORY_TAU_S, 0);
            excitatoryReversal = values.value(Lif.EXCITATORY_REVERSAL_MV, 0) - thresholdMillivolts;
            inhibitoryReversal = values.value(Lif.INHIBITORY_REVERSAL_MV, 0) - thresholdMillivolts;
        } else {
            excitatoryEffect = CurrentLifKernel.response(values, Lif.EXCITATORY_TAU_S, 0);
            inhibitoryEffect = CurrentLifKernel.response(values, Lif.INHIBITORY_TAU_S, 0);
            excitatoryReversal = 0;
            inhibitoryReversal = 0;
        }
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        IndexList released = refractory.release(tick);
        for (int i = 0; i < released.size(); i++) {
            tile[MILLIVOLTS + released.get(i)] = reset;
        }
        double up = excitatoryEffect * excitation.scale();
        double down = inhibitoryEffect * inhibition.scale();
        if (conductanceBased) {
            integrateConductances(
                    tile,
                    size,
                    (float) stepInTaus,
                    (float) (stepInTaus * settled),
                    (float) up,
                    (float) (up * excitatoryReversal),
                    (float) down,
                    (float) (down * inhibitoryReversal));
        } else {
            integrateCurrents(tile, size, retained, (float) (settled * (1.0 - retained)), (float) up, (float) down);
        }
        excitation.decay();
        inhibition.decay();
        fire(tick, fired);
    }

    private static void integrateCurrents(float[] tile, int count, float retained, float rise, float up, float down) {
        for (int i = 0; i < count; i++) {
            tile[MILLIVOLTS + i] =
                    tile[MILLIVOLTS + i] * retained + rise + (tile[EXCITATION + i] * up - tile[INHIBITION + i] * down);
        }
    }

    private static void integrateConductances(
            float[] tile,
            int count,
            float leak,
            float leakDrive,
            float up,
            float upDrive,
            float down,
            float downDrive) {
        for (int i = 0; i < count; i++) {
            float excitation = tile[EXCITATION + i];
            float inhibition = tile[INHIBITION + i];
            float millivolts = tile[MILLIVOLTS + i];
            float pull = leak + excitation * up + inhibition * down;
            float change = leakDrive + excitation * upDrive + inhibition * downDrive - pull * millivolts;
            tile[MILLIVOLTS + i] = millivolts + change * (6 + pull) / (6 + pull * (4 + pull));
        }
    }

    private static void markCrossings(float[] tile, int count) {
        for (int i = 0; i < count; i++) {
            tile[MARKS + i] = Crossings.mark(tile[MILLIVOLTS + i], tile[MILLIVOLTS + HALF + i]);
        }
    }

    private void fire(long tick, IndexList fired) {
        markCrossings(tile, Math.min(size, HALF));
        Crossings.find(tile, MARKS, Math.min(size, HALF), marked);
        for (int half = 0; half < size; half += HALF) {
            for (int i = 0; i < marked.size(); i++) {
                fireIfCrossed(half + marked.get(i), tick, fired);
            }
        }
    }

    // A huge conductance pulls even a parked membrane back. It is then parked again.
    private void fireIfCrossed(int neuron, long tick, IndexList fired) {
        if (tile[MILLIVOLTS + neuron] <= 0) {
            return;
        }
        tile[MILLIVOLTS + neuron] = PARKED;
        if (!refractory.isHeld(neuron)) {
            refractory.hold(neuron, tick);
            fired.add(neuron);
        }
    }

    @Override
    public SynapticInput input(Receptor receptor) {
        return receptor.isExcitatory() ? excitation : inhibition;
    }

    @Override
    public double membrane(int neuron) {
        return thresholdMillivolts + (refractory.isHeld(neuron) ? reset : tile[MILLIVOLTS + neuron]);
    }

    @Override
    public void reset() {
        Arrays.fill(tile, MILLIVOLTS, MILLIVOLTS + Tile.NEURONS, PARKED);
        Tile.set(tile, MILLIVOLTS, start);
        excitation.reset();
        inhibition.reset();
        refractory.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        state.floats(tile, MILLIVOLTS, size);
        float thresholdFall = (float) (state.value(thresholdMillivolts) - thresholdMillivolts);
        for (int neuron = 0; neuron < size; neuron++) {
            tile[MILLIVOLTS + neuron] += thresholdFall;
        }
        excitation.exchange(state);
        inhibition.exchange(state);
        refractory.exchange(state);
    }

    @Override
    public String stateLayout() {
        return "uniform";
    }
}
