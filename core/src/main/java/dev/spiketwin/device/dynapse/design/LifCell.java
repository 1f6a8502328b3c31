package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A population's median LIF neuron. Its drive is where constant input would take the membrane, on a scale from 0 at
 * reset to 1 at threshold: the silicon neuron has no resting level apart from its reset.
 */
record LifCell(boolean hasConductances, Map<NeuronParameter, Double> values) {
    static LifCell of(Population population) {
        Map<NeuronParameter, Double> values = new HashMap<>();
        population.model().parameters().forEach(parameter -> values.put(parameter, median(population, parameter)));
        LifCell cell = new LifCell(population.model().kind() == NeuronModel.Kind.CONDUCTANCE_LIF, values);
        if (cell.spanMv() <= 0) {
            throw new InputException("the threshold of '" + population + "' is not above its reset potential");
        }
        return cell;
    }

    NeuronModel model() {
        NeuronModel model = hasConductances ? Lif.conductanceBased() : Lif.currentBased();
        for (NeuronParameter parameter : model.parameters()) {
            model = model.with(parameter, get(parameter));
        }
        return model;
    }

    double get(NeuronParameter parameter) {
        return Objects.requireNonNull(values.get(parameter));
    }

    double tauSeconds() {
        return 1e-3 * get(Lif.CAPACITANCE_PF) / get(Lif.LEAK_NS);
    }

    double synapseTauSeconds(boolean excites) {
        return get(excites ? Lif.EXCITATORY_TAU_S : Lif.INHIBITORY_TAU_S);
    }

    double restingDrive() {
        return (get(Lif.REST_MV) + get(Lif.BIAS_PA) / get(Lif.LEAK_NS) - get(Lif.RESET_MV)) / spanMv();
    }

    /** The drive that events of a weight add or take at one a second, with the membrane half way up. */
    double drivePerHz(boolean excites, double weight) {
        double picoamps = weight;
        if (hasConductances) {
            double reversalMv = get(excites ? Lif.EXCITATORY_REVERSAL_MV : Lif.INHIBITORY_REVERSAL_MV);
            picoamps *= Math.max(spanMv() / 2, Math.abs(reversalMv - get(Lif.RESET_MV) - spanMv() / 2));
        }
        return picoamps * synapseTauSeconds(excites) / (get(Lif.LEAK_NS) * spanMv());
    }

    /** The rate under a constant drive. */
    double rateHz(double drive) {
        return drive <= 1 ? 0 : 1 / (get(Lif.REFRACTORY_S) + tauSeconds() * StrictMath.log(drive / (drive - 1)));
    }

    private double spanMv() {
        return get(Lif.THRESHOLD_MV) - get(Lif.RESET_MV);
    }

    /** What a population asks for that one set of biases cannot give. */
    static List<String> lostFrom(Population population) {
        NeuronModel model = population.model();
        List<String> notes = new ArrayList<>();
        List<NeuronParameter> varied = model.parameters().stream()
                .filter(parameter -> !model.isUniform(parameter))
                .toList();
        if (!varied.isEmpty()) {
            notes.add("neurons differ in " + varied + "; a core takes the medians, and mismatch gives the spread");
        }
        if (median(population, Lif.NOISE_MV) > 0) {
            notes.add("membrane noise is dropped; the chip has only its own");
        }
        if (median(population, Lif.START_ABOVE_REST_MV) != 0) {
            notes.add("the starting potential is dropped");
        }
        if (model.kind() == NeuronModel.Kind.CONDUCTANCE_LIF) {
            notes.add("conductances become currents, which do not depend on the membrane");
        }
        return notes.stream().map(note -> "'" + population + "': " + note).toList();
    }

    private static double median(Population population, NeuronParameter parameter) {
        return Quantiles.upperMedian(IntStream.range(0, population.size())
                .mapToDouble(neuron -> population.model().value(parameter, neuron))
                .toArray());
    }
}
