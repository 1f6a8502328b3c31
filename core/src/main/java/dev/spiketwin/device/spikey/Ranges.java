package dev.spiketwin.device.spikey;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The values that the chip's settings can take, and what a network's own values break or lose. */
final class Ranges {
    static final double MIN_DELAY_SECONDS = 1e-3;
    static final double MAX_DELAY_SECONDS = 1.3e-3;

    private static final List<Double> UTILISATIONS = List.of(1.0 / 9, 3.0 / 11, 5.0 / 13, 7.0 / 15);
    private static final double DRIVER_HEADROOM = 8;

    private final Misfits misfits;
    private final Misfits approximations;

    Ranges(Misfits misfits, Misfits approximations) {
        this.misfits = misfits;
        this.approximations = approximations;
    }

    static double usualFullScale(Receptor receptor) {
        return receptor.isExcitatory() ? Spikey.EXCITATORY_FULL_SCALE_NS : Spikey.INHIBITORY_FULL_SCALE_NS;
    }

    static double largestFullScale(Receptor receptor) {
        return DRIVER_HEADROOM * usualFullScale(receptor);
    }

    static boolean isSupported(Population population) {
        return population.isInput() || population.model().kind() == NeuronModel.Kind.CONDUCTANCE_LIF;
    }

    void check(Cell neuron) {
        Voltages.PARAMETERS.forEach(voltage -> within(neuron, voltage, -100, 0));
        within(neuron, Lif.LEAK_NS, 2, 200);
        within(neuron, Lif.REFRACTORY_S, 0, 0.1);
        within(neuron, Lif.EXCITATORY_TAU_S, 2e-4, 0.05);
        within(neuron, Lif.INHIBITORY_TAU_S, 2e-4, 0.05);
        if (neuron.value(Lif.CAPACITANCE_PF) != Spikey.CAPACITANCE_PF) {
            refuse(neuron, Lif.CAPACITANCE_PF, "the chip's is fixed at 200, so scale the leak and the weights instead");
        }
        if (neuron.value(Lif.BIAS_PA) != 0) {
            double rest = neuron.value(Lif.REST_MV) + neuron.value(Lif.BIAS_PA) / neuron.value(Lif.LEAK_NS);
            refuse(neuron, Lif.BIAS_PA, "the chip has no current input, so set rest_mv to " + rest + " instead");
        }
        if (neuron.value(Lif.RESET_MV) >= neuron.value(Lif.THRESHOLD_MV)) {
            refuse(neuron, Lif.RESET_MV, "expected less than its threshold");
        }
        dropIfSet(neuron, Lif.NOISE_MV, "the chip's own noise takes its place");
        dropIfSet(neuron, Lif.START_ABOVE_REST_MV, "on the chip it starts at rest");
    }

    /** The nearest that a driver can do. */
    ShortTermPlasticity nearest(Projection projection, ShortTermPlasticity wanted) {
        double least = wanted.isDepressing() ? 0.04 : 0.035;
        double most = wanted.isDepressing() ? 0.9 : 0.2;
        if (wanted.tauSeconds() < least || wanted.tauSeconds() > most) {
            misfits.add(projection + " has a short-term time constant of " + wanted.tauSeconds() + " s; the chip's "
                    + (wanted.isDepressing() ? "depression" : "facilitation") + " takes " + least + " to " + most);
        }
        double utilisation = UTILISATIONS.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each - wanted.utilisation())))
                .orElseThrow();
        if (Math.abs(utilisation - wanted.utilisation()) > 1e-9) {
            approximations.add(String.format(
                    Locale.ROOT,
                    "%s: the utilisation %s becomes %.3f, the nearest of the chip's four",
                    projection,
                    wanted.utilisation(),
                    utilisation));
        }
        return new ShortTermPlasticity(wanted.isDepressing(), utilisation, wanted.tauSeconds());
    }

    /** The one delay of all synapses: the first that is asked for and possible. */
    double delaySeconds(List<Projection> projections) {
        double delay = projections.stream()
                .mapToDouble(Projection::delaySeconds)
                .filter(each -> each > MIN_DELAY_SECONDS - 1e-9 && each < MAX_DELAY_SECONDS + 1e-9)
                .findFirst()
                .orElse(Spikey.DELAY_SECONDS);
        for (Projection projection : projections) {
            if (projection.delaySeconds() == 0) {
                approximations.add("", "delay", projection + " has no delay and gets the chip's " + delay + " s");
            } else if (Math.abs(projection.delaySeconds() - delay) > 1e-9) {
                misfits.add(projection + " has a delay of " + projection.delaySeconds() + " s; the chip has one delay"
                        + " of " + MIN_DELAY_SECONDS + " to " + MAX_DELAY_SECONDS + " s for all synapses, here "
                        + delay);
            }
        }
        return delay;
    }

    private void within(Cell neuron, NeuronParameter parameter, double least, double most) {
        if (neuron.value(parameter) < least || neuron.value(parameter) > most) {
            refuse(neuron, parameter, "the chip takes " + least + " to " + most);
        }
    }

    private void refuse(Cell neuron, NeuronParameter parameter, String reason) {
        misfits.add(neuron.population(), parameter, sentence(neuron, parameter, reason));
    }

    private void dropIfSet(Cell neuron, NeuronParameter parameter, String outcome) {
        if (neuron.value(parameter) != 0) {
            approximations.add(neuron.population(), parameter, sentence(neuron, parameter, outcome));
        }
    }

    private static String sentence(Cell neuron, NeuronParameter parameter, String remark) {
        return neuron + " has " + parameter + " " + neuron.value(parameter) + "; " + remark;
    }
}
