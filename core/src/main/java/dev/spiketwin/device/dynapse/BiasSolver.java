package dev.spiketwin.device.dynapse;

import dev.spiketwin.engine.internal.DpiPulse;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds the biases of a core from the behaviour that is wanted of its typical neuron, under any calibration. Each step
 * takes the nearest setting that the bias generator has, which may be far off if the wish is out of reach: read back
 * what was reached. Set the membrane first, because strengths and rates are relative to it. Immutable.
 *
 * <pre>{@code
 * CoreBiases biases = BiasSolver.of(calibration)
 *         .withMembraneTau(0.02)
 *         .withSynapse(SynapseType.FAST_EXCITATORY, 0.05, 0.1)
 *         .biases();
 * }</pre>
 */
public final class BiasSolver {
    private static final List<BiasValue> LADDER = ladder();

    /** A low membrane gain keeps the neuron in its linear regime, like a leaky integrator. */
    private static final BiasValue LINEAR_MEMBRANE_GAIN = BiasValue.of(7, 130);

    /** Leaves room to raise the weight afterwards. */
    private static final BiasValue PREFERRED_WEIGHT = BiasValue.of(0, 30);

    private final Calibration calibration;
    private final CoreBiases biases;
    private final NeuronCircuit typical;

    private BiasSolver(Calibration calibration, CoreBiases biases) {
        this.calibration = calibration;
        this.biases = biases;
        typical = NeuronCircuit.typical(calibration, biases);
    }

    /** Starts from a quiet core: a membrane time constant of 20 ms, 2 ms refractory, and every input off. */
    public static BiasSolver of(Calibration calibration) {
        return of(calibration, CoreBiases.SILENT.with(Bias.IF_THR_N, LINEAR_MEMBRANE_GAIN))
                .withMembraneTau(0.02)
                .withRefractoryTime(2e-3);
    }

    /** Starts from given biases, to change them or to read what they mean. */
    public static BiasSolver of(Calibration calibration, CoreBiases biases) {
        return new BiasSolver(calibration, biases);
    }

    // For each current, the setting with the finest steps, in ascending order.
    private static List<BiasValue> ladder() {
        List<BiasValue> ladder = new ArrayList<>(List.of(BiasValue.OFF));
        for (int coarse = BiasValue.MAX_COARSE; coarse >= 0; coarse--) {
            for (int fine = 1; fine <= BiasValue.MAX_FINE; fine++) {
                BiasValue value = BiasValue.of(coarse, fine);
                if (value.nominalPicoamps() > ladder.get(ladder.size() - 1).nominalPicoamps()) {
                    ladder.add(value);
                }
            }
        }
        return List.copyOf(ladder);
    }

    public CoreBiases biases() {
        return biases;
    }

    public BiasSolver with(Bias bias, BiasValue value) {
        return new BiasSolver(calibration, biases.with(bias, value));
    }

    public double membraneTauSeconds() {
        return typical.chargePicocoulombs / typical.leakPicoamps;
    }

    public double refractorySeconds() {
        return typical.refractorySeconds;
    }

    /** The width of the pulse that an event sends into a synapse. */
    public double pulseSeconds() {
        return new Silicon(calibration, biases, Temperature.REFERENCE).pulseSeconds();
    }

    public double synapseTauSeconds(SynapseType type) {
        return typical.synapse(type).tauSeconds();
    }

    /**
     * What one event on one CAM does, from rest and leaving the leak aside. For excitation and fast inhibition it is the
     * event's charge as a share of the charge that makes the neuron fire, so at 0.1 ten quick events do. For slow
     * inhibition, which shunts, it is the number of e-folds by which the event drains the membrane.
     */
    public double strength(SynapseType type) {
        FilterCircuit synapse = typical.synapse(type);
        if (type == SynapseType.SLOW_INHIBITORY) {
            return drain(synapse);
        }
        // The integral of x / (1 + x / S) over an exponential decay of x.
        double saturation = typical.saturationPicoamps;
        double peak = type.isExcitatory() ? saturation * StrictMath.log1p(rise(synapse) / saturation) : rise(synapse);
        return peak * synapse.tauSeconds() / typical.firingChargePicocoulombs();
    }

    /** The rate without any event, leaving adaptation aside. */
    public double restingRateHz() {
        return typical.restingRateHz();
    }

    private double drain(FilterCircuit filter) {
        return rise(filter) * filter.tauSeconds() / typical.chargePicocoulombs;
    }

    private double rise(FilterCircuit filter) {
        return DpiPulse.rise(
                (float) (typical.floorPicoamps + filter.restPicoamps()), (float) filter.gainPicoamps(), (float)
                        filter.weightPicoamps());
    }

    public BiasSolver withMembraneTau(double seconds) {
        return solve(
                Bias.IF_TAU1_N,
                -Require.positive("the membrane time constant", seconds),
                core -> -core.membraneTauSeconds());
    }

    public BiasSolver withRefractoryTime(double seconds) {
        return solve(
                Bias.IF_RFR_N, -Require.nonNegative("the refractory time", seconds), core -> -core.refractorySeconds());
    }

    /** Sets a synapse's time constant and its {@link #strength}. */
    public BiasSolver withSynapse(SynapseType type, double tauSeconds, double strength) {
        Require.positive("the synaptic time constant", tauSeconds);
        Require.nonNegative("the synaptic strength", strength);
        // A large weight with a small gain keeps the synapse linear, so the gain does the coarse work.
        return solve(type.leakBias(), -tauSeconds, core -> -core.synapseTauSeconds(type))
                .with(type.weightBias(), PREFERRED_WEIGHT)
                .solve(type.gainBias(), strength, core -> core.strength(type))
                .solve(type.weightBias(), strength, core -> core.strength(type));
    }

    /** Sets adaptation: its time constant, and the e-folds by which one spike's adaptation drains the membrane. */
    public BiasSolver withAdaptation(double tauSeconds, double strength) {
        Require.positive("the adaptation time constant", tauSeconds);
        Require.nonNegative("the adaptation strength", strength);
        ToDoubleFunction<BiasSolver> drain = core -> core.drain(core.typical.adaptation);
        return solve(Bias.IF_AHTAU_N, -tauSeconds, core -> -core.typical.adaptation.tauSeconds())
                .with(Bias.IF_AHW_P, PREFERRED_WEIGHT)
                .solve(Bias.IF_AHTHR_N, strength, drain)
                .solve(Bias.IF_AHW_P, strength, drain);
    }

    /** Sets the constant input so that the neuron fires at a rate by itself. */
    public BiasSolver withRestingRate(double rateHz) {
        return solve(Bias.IF_DC_P, Require.nonNegative("the resting rate", rateHz), BiasSolver::restingRateHz);
    }

    /** Sets the constant input to a share of the least that makes the neuron fire: 0.9 leaves it just short. */
    public BiasSolver withRestingDrive(double shareOfRheobase) {
        Require.nonNegative("the share of the rheobase", shareOfRheobase);
        BiasSolver firing = with(
                Bias.IF_DC_P, LADDER.get(firstReaching(Bias.IF_DC_P, Double.MIN_VALUE, BiasSolver::restingRateHz)));
        return solve(Bias.IF_DC_P, shareOfRheobase * firing.typical.dcPicoamps, core -> core.typical.dcPicoamps);
    }

    /**
     * Sets one bias so that a measure comes nearest to a target, by bisection in about a dozen calls. The measure must
     * rise with the bias current (negate one that falls), and may run a twin to find, say, a network's rate.
     */
    public BiasSolver solve(Bias bias, double target, ToDoubleFunction<BiasSolver> measure) {
        int above = firstReaching(bias, target, measure);
        return LADDER.subList(Math.max(0, above - 1), above + 1).stream()
                .map(value -> with(bias, value))
                .min(Comparator.comparingDouble(core -> Math.abs(measure.applyAsDouble(core) - target)))
                .orElseThrow();
    }

    private int firstReaching(Bias bias, double target, ToDoubleFunction<BiasSolver> measure) {
        int low = 0;
        int high = LADDER.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (measure.applyAsDouble(with(bias, LADDER.get(middle))) < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
