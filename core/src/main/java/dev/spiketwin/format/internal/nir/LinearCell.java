package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of our neurons as nearly as NIR can say it: {@code tau v' = rest - v + r i}, with exponential currents in pA. */
record LinearCell(
        double tauSeconds,
        double r,
        double rest,
        double threshold,
        double reset,
        Function<Receptor, Synapse> synapses) {

    /** The jump is the signed step in current that a weight causes. */
    record Synapse(double tauSeconds, DoubleUnaryOperator jump) {}

    static LinearCell of(Population population, int neuron) {
        NeuronModel model = population.model();
        return switch (model.kind()) {
            case CURRENT_LIF, CONDUCTANCE_LIF -> ofLif(model, neuron);
            case ADEX -> ofAdEx(model, neuron);
            case DPI -> new DpiFit(model, neuron).cell();
            case INTEGRATOR ->
                throw new InputException("'" + population + "' was read from a NIR file, which is its own export");
            default ->
                throw new InputException(
                        "'" + population + "' has " + model.kind() + " neurons, which NIR has no node for");
        };
    }

    private static LinearCell ofLif(NeuronModel model, int i) {
        double leak = model.value(Lif.LEAK_NS, i);
        double rest = model.value(Lif.REST_MV, i) + model.value(Lif.BIAS_PA, i) / leak;
        double threshold = model.value(Lif.THRESHOLD_MV, i);
        double reset = model.value(Lif.RESET_MV, i);
        double typical =
                (threshold + (model.value(Lif.REST_MV, i) < threshold ? model.value(Lif.REST_MV, i) : reset)) / 2;
        return new LinearCell(Lif.membraneTauSeconds(model, i), 1 / leak, rest, threshold, reset, receptor -> {
            boolean excites = receptor.isExcitatory();
            double factor = model.kind() == NeuronModel.Kind.CURRENT_LIF
                    ? (excites ? 1 : -1)
                    : model.value(excites ? Lif.EXCITATORY_REVERSAL_MV : Lif.INHIBITORY_REVERSAL_MV, i) - typical;
            return new Synapse(
                    model.value(excites ? Lif.EXCITATORY_TAU_S : Lif.INHIBITORY_TAU_S, i), weight -> factor * weight);
        });
    }

    private static LinearCell ofAdEx(NeuronModel model, int i) {
        double leak = model.value(AdEx.LEAK_NS, i);
        return new LinearCell(
                1e-3 * model.value(AdEx.CAPACITANCE_PF, i) / leak,
                1 / leak,
                model.value(AdEx.REST_MV, i) + model.value(AdEx.BIAS_PA, i) / leak,
                model.value(AdEx.THRESHOLD_MV, i),
                model.value(AdEx.RESET_MV, i),
                receptor -> receptor.isExcitatory()
                        ? new Synapse(model.value(AdEx.EXCITATORY_TAU_S, i), weight -> weight)
                        : new Synapse(model.value(AdEx.INHIBITORY_TAU_S, i), weight -> -weight));
    }

    /** What the cells of a population leave out, each in a clause. */
    static List<String> lostFrom(Population population) {
        Stream<String> equations = switch (population.model().kind()) {
            case CONDUCTANCE_LIF ->
                Stream.of("conductances become the currents that they give half way to the threshold");
            case ADEX -> Stream.of("the exponential upswing becomes a sharp threshold");
            case DPI ->
                Stream.of(
                        "each DPI circuit becomes the LIF neuron that starts to fire at the same input, and has the"
                                + " same rate at three times that",
                        "the membrane's floor, shunting and the NMDA gate become linear, and each weight is what"
                                + " one spike does at rest",
                        "NIR has no saturation, so a network that it holds in check will run away");
            default -> Stream.empty();
        };
        Stream<String> features = population.model().parameters().stream()
                .filter(parameter -> IntStream.range(0, population.size())
                        .anyMatch(i -> population.model().value(parameter, i) != 0))
                .map(LinearCell::featureOf)
                .filter(feature -> !feature.isEmpty())
                .distinct()
                .map(feature -> "NIR has no " + feature);
        return Stream.concat(equations, features).toList();
    }

    private static String featureOf(NeuronParameter parameter) {
        return switch (parameter.name()) {
            case "refractory_s" -> "refractory time";
            case "noise_mv", "leak_noise" -> "noise";
            case "start_above_rest_mv" -> "initial state";
            case "adaptation_ns", "adaptation_jump_pa", "adaptation_weight_pa" -> "adaptation";
            default -> "";
        };
    }
}
