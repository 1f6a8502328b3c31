package dev.spiketwin.engine;

import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Receptor;

/** The oracle for the kernels: one neuron's equations as they are documented, in doubles and microsecond steps. */
abstract class ReferenceNeuron {
    static final double STEP_SECONDS = 1e-6;

    double membrane;
    double refractoryLeftSeconds;
    int spikes;

    private final NeuronModel model;
    private final int index;

    ReferenceNeuron(NeuronModel model, int index) {
        this.model = model;
        this.index = index;
    }

    static ReferenceNeuron of(NeuronModel model, int index) {
        return model.kind() == NeuronModel.Kind.DPI ? new DpiNeuron(model, index) : new LifNeuron(model, index);
    }

    abstract void step();

    abstract void receive(Receptor receptor, double weight);

    double get(NeuronParameter parameter) {
        return model.value(parameter, index);
    }

    boolean isRefractory() {
        refractoryLeftSeconds -= STEP_SECONDS;
        return refractoryLeftSeconds > 0;
    }

    private static final class LifNeuron extends ReferenceNeuron {
        private final boolean conductanceBased;
        private double excitation;
        private double inhibition;

        LifNeuron(NeuronModel model, int index) {
            super(model, index);
            conductanceBased = model.kind() == NeuronModel.Kind.CONDUCTANCE_LIF;
            membrane = get(Lif.REST_MV);
        }

        @Override
        void step() {
            double synaptic = conductanceBased
                    ? excitation * (get(Lif.EXCITATORY_REVERSAL_MV) - membrane)
                            + inhibition * (get(Lif.INHIBITORY_REVERSAL_MV) - membrane)
                    : excitation - inhibition;
            double picoamps = get(Lif.LEAK_NS) * (get(Lif.REST_MV) - membrane) + get(Lif.BIAS_PA) + synaptic;
            if (!isRefractory()) {
                membrane += 1e3 * STEP_SECONDS * picoamps / get(Lif.CAPACITANCE_PF);
            }
            excitation -= excitation * STEP_SECONDS / get(Lif.EXCITATORY_TAU_S);
            inhibition -= inhibition * STEP_SECONDS / get(Lif.INHIBITORY_TAU_S);
            if (membrane > get(Lif.THRESHOLD_MV)) {
                membrane = get(Lif.RESET_MV);
                refractoryLeftSeconds = get(Lif.REFRACTORY_S);
                spikes++;
            }
        }

        @Override
        void receive(Receptor receptor, double weight) {
            if (receptor.isExcitatory()) {
                excitation += weight;
            } else {
                inhibition += weight;
            }
        }
    }

    private static final class DpiNeuron extends ReferenceNeuron {
        private final Filter excitation = new Filter(Dpi.synapse(Receptor.EXCITATORY));
        private final Filter inhibition = new Filter(Dpi.synapse(Receptor.INHIBITORY));
        private final Filter slowExcitation = new Filter(Dpi.synapse(Receptor.SLOW_EXCITATORY));
        private final Filter shunt = new Filter(Dpi.synapse(Receptor.SLOW_INHIBITORY));
        private final Filter adaptation = new Filter(Dpi.ADAPTATION);

        DpiNeuron(NeuronModel model, int index) {
            super(model, index);
            membrane = get(Dpi.FLOOR_PA);
        }

        @Override
        void step() {
            double gated = slowExcitation.output * membrane / (membrane + get(Dpi.NMDA_GATE_PA));
            double net = Math.max(0, get(Dpi.DC_PA) + excitation.output + gated - inhibition.output);
            double input = net / (1 + net / get(Dpi.SATURATION_PA));
            double drive = input * get(Dpi.GAIN_PA) / (get(Dpi.GAIN_PA) + membrane)
                    + get(Dpi.FEEDBACK_PA) * Math.pow(membrane, 3.0 / 8);
            double loss = get(Dpi.LEAK_PA) + shunt.output + adaptation.output;
            if (!isRefractory()) {
                membrane *= Math.exp(STEP_SECONDS * (drive - loss) / get(Dpi.CHARGE_PC));
                membrane = Math.max(membrane, get(Dpi.FLOOR_PA));
            }
            for (Filter filter : new Filter[] {excitation, inhibition, slowExcitation, shunt, adaptation}) {
                filter.relax();
            }
            if (membrane > get(Dpi.THRESHOLD_PA)) {
                membrane = get(Dpi.FLOOR_PA);
                refractoryLeftSeconds = get(Dpi.REFRACTORY_S);
                adaptation.pulse(get(Dpi.ADAPTATION_WEIGHT_PA));
                spikes++;
            }
        }

        @Override
        void receive(Receptor receptor, double weight) {
            Filter filter = switch (receptor) {
                case EXCITATORY -> excitation;
                case INHIBITORY -> inhibition;
                case SLOW_EXCITATORY -> slowExcitation;
                case SLOW_INHIBITORY -> shunt;
            };
            filter.pulse(weight);
        }

        private final class Filter {
            private final double tauSeconds;
            private final double gain;
            private final double rest;
            private double output;

            Filter(Dpi.Filter parameters) {
                tauSeconds = get(parameters.tauSeconds);
                gain = get(parameters.gainPicoamps);
                rest = get(parameters.restPicoamps);
                output = rest;
            }

            void relax() {
                output += (rest - output) * STEP_SECONDS / tauSeconds;
            }

            void pulse(double weight) {
                output += riseByBisection(output + get(Dpi.FLOOR_PA), gain, weight);
            }
        }
    }

    /** Solves for the rise of I that raises I + Ig ln I by the weight. */
    static double riseByBisection(double current, double gain, double weight) {
        double low = 0;
        double high = weight;
        for (int i = 0; i < 100; i++) {
            double rise = (low + high) / 2;
            if (rise + gain * Math.log1p(rise / current) < weight) {
                low = rise;
            } else {
                high = rise;
            }
        }
        return low;
    }
}
