package dev.spiketwin.network;

import static dev.spiketwin.network.NeuronParameter.nonNegative;
import static dev.spiketwin.network.NeuronParameter.positive;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The differential pair integrator (DPI) neuron and its synapses, after Chicca et al. 2014. Every state is a current.
 *
 * <pre>
 * Q d(ln Im)/dt = Iin Ig / (Ig + Im) + F (Im / 1 pA)^(3/8) - Ileak - Ishunt - Iadaptation
 * Iin = x / (1 + x / Isaturation),  x = max(0, Idc + Iexcitatory + IslowExcitatory Im / (Im + Inmda) - Iinhibitory)
 * </pre>
 *
 * Im never falls below the floor. Above the threshold the neuron fires and is held at the floor for the refractory
 * time. A synapse relaxes exponentially to its resting current, and a spike raises its {@code I + Ig ln I} by the
 * weight, in pA. So it adds to a current far above the gain Ig, and multiplies one far below. The weight arrives at
 * once, or as a pulse that flows at a fixed rate and so lasts in proportion to the weight.
 */
public final class Dpi {
    /** Q, which is C UT / kappa. The membrane time constant is Q / Ileak. */
    public static final NeuronParameter CHARGE_PC = positive("charge_pc", 0.1);

    public static final NeuronParameter LEAK_PA = positive("leak_pa", 5);
    public static final NeuronParameter GAIN_PA = positive("gain_pa", 40);
    public static final NeuronParameter DC_PA = nonNegative("dc_pa", 0);
    public static final NeuronParameter NMDA_GATE_PA = nonNegative("nmda_gate_pa", 0);

    /** The most input that the neuron can take in. */
    public static final NeuronParameter SATURATION_PA = positive("saturation_pa", 1e12);

    /** The most that slow excitation delivers to its gate, approached as the input approaches its own; 0 for no limit. */
    public static final NeuronParameter SLOW_SATURATION_PA = nonNegative("slow_saturation_pa", 0);

    /** F, the positive feedback at a membrane current of 1 pA. */
    public static final NeuronParameter FEEDBACK_PA = nonNegative("feedback_pa", 0.65);

    public static final NeuronParameter FLOOR_PA = positive("floor_pa", 0.5);
    public static final NeuronParameter THRESHOLD_PA = positive("threshold_pa", 1000);
    public static final NeuronParameter REFRACTORY_S = nonNegative("refractory_s", 2e-3);

    /** Temporal noise: the relative standard deviation of the leak, redrawn every {@link #NOISE_HOLD_MICROS}. */
    public static final NeuronParameter LEAK_NOISE = nonNegative("leak_noise", 0);

    /** The weight with which the neuron's own spikes drive {@link #ADAPTATION}. */
    public static final NeuronParameter ADAPTATION_WEIGHT_PA = nonNegative("adaptation_weight_pa", 0);

    public static final Filter ADAPTATION = new Filter("adaptation");
    public static final int NOISE_HOLD_MICROS = 5000;

    private static final List<Receptor> RECEPTORS = List.of(Receptor.values());
    private static final List<Filter> SYNAPSES = RECEPTORS.stream()
            .map(receptor -> new Filter(receptor.name().toLowerCase(Locale.ROOT)))
            .toList();

    private Dpi() {}

    public static NeuronModel model() {
        List<NeuronParameter> parameters = new ArrayList<>(List.of(
                CHARGE_PC,
                LEAK_PA,
                GAIN_PA,
                DC_PA,
                NMDA_GATE_PA,
                SATURATION_PA,
                SLOW_SATURATION_PA,
                FEEDBACK_PA,
                FLOOR_PA,
                THRESHOLD_PA,
                REFRACTORY_S,
                LEAK_NOISE,
                ADAPTATION_WEIGHT_PA));
        parameters.addAll(ADAPTATION.parameters());
        SYNAPSES.forEach(synapse -> parameters.addAll(synapse.parameters()));
        return new NeuronModel(NeuronModel.Kind.DPI, parameters, RECEPTORS);
    }

    public static Filter synapse(Receptor receptor) {
        return SYNAPSES.get(RECEPTORS.indexOf(receptor));
    }

    /** The parameters of one synapse circuit, or of the adaptation circuit. */
    public static final class Filter {
        public final NeuronParameter tauSeconds;
        public final NeuronParameter gainPicoamps;

        /** The output without input. A pulse acts on the output plus the neuron's floor. */
        public final NeuronParameter restPicoamps;

        /** The rate at which a spike's weight flows in; 0 for at once. Adaptation always takes it at once. */
        public final NeuronParameter inflowPicoampsPerMilli;

        private Filter(String name) {
            tauSeconds = positive(name + "_tau_s", 5e-3);
            gainPicoamps = positive(name + "_gain_pa", 1e-6);
            restPicoamps = nonNegative(name + "_rest_pa", 0);
            inflowPicoampsPerMilli = nonNegative(name + "_inflow_pa_per_ms", 0);
        }

        private List<NeuronParameter> parameters() {
            return List.of(tauSeconds, gainPicoamps, restPicoamps, inflowPicoampsPerMilli);
        }
    }
}
