package dev.spiketwin.engine;

import static dev.spiketwin.engine.Crossings.HALF;
import static dev.spiketwin.engine.Tile.ROW;

import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;

/**
 * {@link Dpi} neurons, on a {@link Tile}. With h = dt / Q, a step is {@code Im += Im h (drive - loss) / max(1, h loss)}:
 * forward Euler in Im, which is exact for a large input, damped so that a large leak lands on the equilibrium instead
 * of overshooting. It keeps the fixed points of the equation and needs no exponential.
 */
final class DpiKernel implements Kernel {
    private static final int MEMBRANE = 0;
    private static final int MARKS = ROW;
    private static final int THRESHOLD = 2 * ROW;
    private static final int FLOOR = 3 * ROW;
    private static final int INVERSE_GAIN = 4 * ROW;
    private static final int INVERSE_SATURATION = 5 * ROW;
    private static final int FEEDBACK = 6 * ROW;
    private static final int NMDA_GATE = 7 * ROW;
    private static final int RESTING_INPUT = 8 * ROW;
    private static final int LEAK = 9 * ROW;

    /** h, or 0 while the neuron is refractory. */
    private static final int STEP_PER_CHARGE = 10 * ROW;

    /** Slow excitation at rest; or, where it saturates, all of it. */
    private static final int SLOW_BASE = 11 * ROW;

    // Each filter has a row of currents, and after it one of decay factors.
    private static final int EXCITATION = 12 * ROW;
    private static final int INHIBITION = 14 * ROW;
    private static final int SLOW_EXCITATION = 16 * ROW;
    private static final int SHUNT = 18 * ROW;
    private static final int ADAPTATION = 20 * ROW;

    private final float[] tile = new float[22 * ROW];
    private final int size;
    private final DpiFilter excitation;
    private final DpiFilter inhibition;
    private final DpiFilter slowExcitation;
    private final DpiFilter shunt;
    private final DpiFilter adaptation;
    private final DpiFilter[] filters;
    private final RefractoryWheel refractory;
    private final IndexList marked = new IndexList();

    private final float[] stepPerCharge;
    private final float[] adaptationWeight;
    private final float[] restingSlowExcitation;
    private final float[] inverseSlowSaturation;
    private final float[] meanLeak;
    private final float[] leakDeviation;
    private final float[] scratch;
    private final int[] compilerHint;
    private final long noiseHoldTicks;

    DpiKernel(PerNeuron values) {
        values.requireBelow(Dpi.FLOOR_PA, Dpi.THRESHOLD_PA);
        size = values.size;
        excitation = new DpiFilter(values, Dpi.synapse(Receptor.EXCITATORY), tile, EXCITATION);
        inhibition = new DpiFilter(values, Dpi.synapse(Receptor.INHIBITORY), tile, INHIBITION);
        slowExcitation = new DpiFilter(values, Dpi.synapse(Receptor.SLOW_EXCITATORY), tile, SLOW_EXCITATION);
        shunt = new DpiFilter(values, Dpi.synapse(Receptor.SLOW_INHIBITORY), tile, SHUNT);
        adaptation = new DpiFilter(values, Dpi.ADAPTATION, tile, ADAPTATION);
        filters = new DpiFilter[] {excitation, inhibition, slowExcitation, shunt, adaptation};
        refractory = new RefractoryWheel(values, Dpi.REFRACTORY_S);

        stepPerCharge = values.floats(i -> values.stepSeconds / values.value(Dpi.CHARGE_PC, i));
        adaptationWeight = values.floats(Dpi.ADAPTATION_WEIGHT_PA);
        restingSlowExcitation = values.floats(rest(Receptor.SLOW_EXCITATORY));
        inverseSlowSaturation = values.isZero(Dpi.SLOW_SATURATION_PA)
                ? new float[0]
                : values.floats(i -> inverseOrZero(values.value(Dpi.SLOW_SATURATION_PA, i)));
        meanLeak = values.floats(i -> values.value(Dpi.LEAK_PA, i)
                + values.value(rest(Receptor.SLOW_INHIBITORY), i)
                + values.value(Dpi.ADAPTATION.restPicoamps, i));
        leakDeviation = values.isZero(Dpi.LEAK_NOISE)
                ? new float[0]
                : values.floats(i -> values.value(Dpi.LEAK_PA, i) * values.value(Dpi.LEAK_NOISE, i));
        noiseHoldTicks = Math.max(1, Dpi.NOISE_HOLD_MICROS / values.stepMicros);
        scratch = new float[size];
        compilerHint = new int[size];
        setConstantRows(values);
    }

    private void setConstantRows(PerNeuron values) {
        Tile.set(tile, THRESHOLD, values.floats(Dpi.THRESHOLD_PA));
        Tile.set(tile, FLOOR, values.floats(Dpi.FLOOR_PA));
        Tile.set(tile, INVERSE_GAIN, values.floats(i -> 1 / values.value(Dpi.GAIN_PA, i)));
        Tile.set(tile, INVERSE_SATURATION, values.floats(i -> 1 / values.value(Dpi.SATURATION_PA, i)));
        Tile.set(tile, FEEDBACK, values.floats(Dpi.FEEDBACK_PA));
        Tile.set(tile, NMDA_GATE, values.floats(Dpi.NMDA_GATE_PA));
        Tile.set(tile, SLOW_BASE, restingSlowExcitation);
        Tile.set(
                tile,
                RESTING_INPUT,
                values.floats(i -> values.value(Dpi.DC_PA, i)
                        + values.value(rest(Receptor.EXCITATORY), i)
                        - values.value(rest(Receptor.INHIBITORY), i)));
    }

    private static double inverseOrZero(double value) {
        return value == 0 ? 0 : 1 / value;
    }

    private static NeuronParameter rest(Receptor receptor) {
        return Dpi.synapse(receptor).restPicoamps;
    }

    @Override
    public void step(long tick, long noiseSeed, IndexList fired) {
        release(tick);
        if (leakDeviation.length > 0 && tick % noiseHoldTicks == 0) {
            drawLeak(tick, noiseSeed);
        }
        boolean saturates = inverseSlowSaturation.length > 0;
        if (saturates) {
            saturateSlowExcitation();
        }
        integrate(tile, size, saturates ? 0 : 1, compilerHint);
        for (DpiFilter filter : filters) {
            filter.continueLongPulses();
        }
        fire(tick, fired);
    }

    private void release(long tick) {
        IndexList released = refractory.release(tick);
        for (int i = 0; i < released.size(); i++) {
            tile[STEP_PER_CHARGE + released.get(i)] = stepPerCharge[released.get(i)];
        }
    }

    private void drawLeak(long tick, long noiseSeed) {
        Noise.fill(noiseSeed, tick, scratch);
        for (int i = 0; i < size; i++) {
            scratch[i] = Math.abs(meanLeak[i] + leakDeviation[i] * scratch[i]);
        }
        Tile.set(tile, LEAK, scratch);
    }

    private void saturateSlowExcitation() {
        System.arraycopy(tile, SLOW_EXCITATION, scratch, 0, size);
        for (int i = 0; i < size; i++) {
            float slow = restingSlowExcitation[i] + scratch[i];
            scratch[i] = slow / (1 + slow * inverseSlowSaturation[i]);
        }
        Tile.set(tile, SLOW_BASE, scratch);
    }

    // One pass, so that the square roots and divisions run while the rows stream in from the cache.
    private static void integrate(float[] tile, int size, float slowShare, int[] compilerHint) {
        for (int i = 0; i < size; i++) {
            float im = tile[MEMBRANE + i];
            float excitation = tile[EXCITATION + i];
            float inhibition = tile[INHIBITION + i];
            float slow = tile[SLOW_EXCITATION + i];
            float shunt = tile[SHUNT + i];
            float adaptation = tile[ADAPTATION + i];

            float gated = (tile[SLOW_BASE + i] + slowShare * slow) * im / (im + tile[NMDA_GATE + i]);
            float input = positive(tile[RESTING_INPUT + i] + gated + excitation - inhibition);
            float drive = input / ((1 + im * tile[INVERSE_GAIN + i]) * (1 + input * tile[INVERSE_SATURATION + i]))
                    + tile[FEEDBACK + i] * toThreeEighths(im);
            float loss = tile[LEAK + i] + shunt + adaptation;
            float h = tile[STEP_PER_CHARGE + i];
            float growth = h * (drive - loss) / (1 + positive(h * loss - 1));
            float floor = tile[FLOOR + i];

            tile[MEMBRANE + i] = floor + positive(im - floor + im * growth);
            tile[EXCITATION + i] = Decay.of(excitation, tile[EXCITATION + ROW + i]);
            tile[INHIBITION + i] = Decay.of(inhibition, tile[INHIBITION + ROW + i]);
            tile[SLOW_EXCITATION + i] = Decay.of(slow, tile[SLOW_EXCITATION + ROW + i]);
            tile[SHUNT + i] = Decay.of(shunt, tile[SHUNT + ROW + i]);
            tile[ADAPTATION + i] = Decay.of(adaptation, tile[ADAPTATION + ROW + i]);
            compilerHint[i] = fourXors(compilerHint[i]);
        }
    }

    // Math.max must treat NaN, and is several times slower.
    private static float positive(float x) {
        return 0.5f * (x + Math.abs(x));
    }

    // Square roots, unlike pow, are exact, the same everywhere, and vectorised.
    private static float toThreeEighths(float x) {
        return (float) Math.sqrt((float) Math.sqrt(x * (float) Math.sqrt(x)));
    }

    // HotSpot vectorises a loop of at most 60 operations, or of 240 if four of them are XORs (policy_unroll in
    // loopTransform.cpp). The result is never used, but without it the loop above is ten times slower.
    private static int fourXors(int bits) {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 3;
        return bits ^ (bits << 4);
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

    private static void markCrossings(float[] tile, int count) {
        for (int i = 0; i < count; i++) {
            tile[MARKS + i] = Crossings.mark(
                    tile[MEMBRANE + i] - tile[THRESHOLD + i], tile[MEMBRANE + HALF + i] - tile[THRESHOLD + HALF + i]);
        }
    }

    private void fireIfCrossed(int neuron, long tick, IndexList fired) {
        if (tile[MEMBRANE + neuron] <= tile[THRESHOLD + neuron]) {
            return;
        }
        fired.add(neuron);
        tile[MEMBRANE + neuron] = tile[FLOOR + neuron];
        tile[STEP_PER_CHARGE + neuron] = 0;
        refractory.hold(neuron, tick);
        if (adaptationWeight[neuron] > 0) {
            adaptation.pulse(neuron, adaptationWeight[neuron]);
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
        return tile[MEMBRANE + neuron];
    }

    @Override
    public void reset() {
        System.arraycopy(tile, FLOOR, tile, MEMBRANE, size);
        Tile.set(tile, LEAK, meanLeak);
        Tile.set(tile, STEP_PER_CHARGE, stepPerCharge);
        for (DpiFilter filter : filters) {
            filter.reset();
        }
        refractory.reset();
    }

    @Override
    public void exchange(StateExchange state) {
        state.floats(tile, MEMBRANE, size);
        state.floats(tile, LEAK, size);
        for (DpiFilter filter : filters) {
            filter.exchange(state);
        }
        refractory.exchange(state);
        for (int neuron = 0; neuron < size; neuron++) {
            tile[STEP_PER_CHARGE + neuron] = refractory.isHeld(neuron) ? 0 : stepPerCharge[neuron];
        }
    }
}
