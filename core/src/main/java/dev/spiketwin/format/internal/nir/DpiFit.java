package dev.spiketwin.format.internal.nir;

import dev.spiketwin.engine.internal.DpiPulse;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/**
 * The LIF neuron most like a {@link Dpi} neuron under constant input. It resets to 0 and fires at 1; it starts to fire
 * at the same input, and its rate meets the circuit's again at three times that.
 */
final class DpiFit {
    private static final int POINTS = 200;
    private static final double FEEDBACK_EXPONENT = 3.0 / 8;
    private static final double MATCHED_DRIVE = 3;

    /** Stands in where saturation keeps a neuron from ever firing. */
    private static final double NEVER_PICOAMPS = 1e9;

    private final NeuronModel model;
    private final int neuron;
    private final double logStep;
    private final double leak;

    /** Membrane currents from floor to threshold, evenly spaced in their logarithm. */
    private final double[] levels = new double[POINTS];

    /** The level that is hardest to pass. */
    private final double barrier;

    DpiFit(NeuronModel model, int neuron) {
        this.model = model;
        this.neuron = neuron;
        logStep = StrictMath.log(get(Dpi.THRESHOLD_PA) / get(Dpi.FLOOR_PA)) / POINTS;
        leak = get(Dpi.LEAK_PA) + atRest(Receptor.SLOW_INHIBITORY) + get(Dpi.ADAPTATION.restPicoamps);
        Arrays.setAll(levels, i -> get(Dpi.FLOOR_PA) * StrictMath.exp((i + 0.5) * logStep));
        barrier = Arrays.stream(levels).reduce(levels[0], (a, b) -> holdingInput(b) > holdingInput(a) ? b : a);
    }

    LinearCell cell() {
        double saturation = get(Dpi.SATURATION_PA);
        double holding = holdingInput(barrier);
        double rheobase = holding < saturation ? holding / (1 - holding / saturation) : NEVER_PICOAMPS;
        // A neuron that fires by itself has no rheobase to measure its input by.
        double scale = Math.max(rheobase, get(Dpi.LEAK_PA));
        double matched = Math.max(0, rheobase + (MATCHED_DRIVE - 1) * scale);
        double period = get(Dpi.REFRACTORY_S) + riseSeconds(matched / (1 + matched / saturation));
        double resting = get(Dpi.DC_PA)
                + atRest(Receptor.EXCITATORY)
                + atRest(Receptor.SLOW_EXCITATORY) * effect(Receptor.SLOW_EXCITATORY)
                - atRest(Receptor.INHIBITORY);
        double tauSeconds = period / StrictMath.log(MATCHED_DRIVE / (MATCHED_DRIVE - 1));
        return new LinearCell(tauSeconds, 1 / scale, 1 + (resting - rheobase) / scale, 1, 0, this::synapse);
    }

    private LinearCell.Synapse synapse(Receptor receptor) {
        float base = (float) (get(Dpi.FLOOR_PA) + atRest(receptor));
        float gain = (float) get(Dpi.synapse(receptor).gainPicoamps);
        return new LinearCell.Synapse(
                get(Dpi.synapse(receptor).tauSeconds),
                weight -> effect(receptor) * takenIn(receptor, DpiPulse.rise(base, gain, (float) weight)));
    }

    /** The jump whose decay brings as much charge as that of a given one does after saturation. */
    private double takenIn(Receptor receptor, double jump) {
        double saturation = get(Dpi.SATURATION_PA);
        return receptor.isExcitatory() ? saturation * StrictMath.log1p(jump / saturation) : jump;
    }

    /** The input that a synapse's current is worth at the barrier. */
    private double effect(Receptor receptor) {
        return switch (receptor) {
            case EXCITATORY -> 1;
            case INHIBITORY -> -1;
            case SLOW_EXCITATORY -> barrier / (barrier + get(Dpi.NMDA_GATE_PA));
            case SLOW_INHIBITORY -> -attenuation(barrier);
        };
    }

    /** The input that holds the membrane at a level. */
    private double holdingInput(double level) {
        return (leak - get(Dpi.FEEDBACK_PA) * StrictMath.pow(level, FEEDBACK_EXPONENT)) * attenuation(level);
    }

    private double attenuation(double level) {
        return 1 + level / get(Dpi.GAIN_PA);
    }

    private double riseSeconds(double input) {
        return Arrays.stream(levels)
                .map(level ->
                        get(Dpi.CHARGE_PC) * logStep * attenuation(level) / Math.max(1e-3, input - holdingInput(level)))
                .sum();
    }

    private double atRest(Receptor receptor) {
        return get(Dpi.synapse(receptor).restPicoamps);
    }

    private double get(NeuronParameter parameter) {
        return model.value(parameter, neuron);
    }
}
