package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.network.Synapses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exported network itself, kept in the graph's metadata because NIR's nodes cannot hold all of it. A checksum ties
 * it to the nodes, so that it is not used once another program has changed them.
 */
final class Original {
    private static final int FORMAT = 1;
    private static final String FORMAT_KEY = "format";
    private static final String CHECKSUM_KEY = "checksum";
    private static final String INPUT = "INPUT";
    private static final int BYTES_PER_NEURON = 400;
    private static final int BYTES_PER_SYNAPSE = 32;

    private final Map<String, Hdf5Array> extras;
    private final Allowance allowance;
    private final Network.Builder network = Network.builder(0);
    private final List<Population> populations = new ArrayList<>();

    private Original(Map<String, Hdf5Array> extras, Allowance allowance) {
        this.extras = extras;
        this.allowance = allowance;
    }

    /** Comes last, when the nodes and the other extras are complete. */
    static void keep(Network network, Graph graph) {
        List<Population> populations = network.populations();
        for (int i = 0; i < populations.size(); i++) {
            keep(populations.get(i), "population_" + i + "_", graph.extras);
        }
        for (int i = 0; i < network.projections().size(); i++) {
            keep(network.projections().get(i), populations, "projection_" + i + "_", graph.extras);
        }
        graph.extras.put(FORMAT_KEY, Hdf5Array.scalar(FORMAT));
        graph.extras.put(CHECKSUM_KEY, Hdf5Array.scalar((double) graph.checksum()));
    }

    private static void keep(Population population, String key, Map<String, Hdf5Array> extras) {
        extras.put(key + "name", Hdf5Array.scalar(population.name()));
        extras.put(key + "size", Hdf5Array.scalar(population.size()));
        extras.put(
                key + "kind",
                Hdf5Array.scalar(
                        population.isInput() ? INPUT : population.model().kind().name()));
        if (!population.isInput()) {
            NeuronModel model = population.model();
            for (NeuronParameter parameter : model.parameters()) {
                IntStream neurons = IntStream.range(0, model.isUniform(parameter) ? 1 : population.size());
                extras.put(
                        key + parameter.name(),
                        Hdf5Array.doubles(neurons.mapToDouble(i -> model.value(parameter, i))
                                .toArray()));
            }
        }
    }

    private static void keep(Projection projection, List<Population> all, String key, Map<String, Hdf5Array> extras) {
        extras.put(key + "ends", Hdf5Array.longs(all.indexOf(projection.source()), all.indexOf(projection.target())));
        extras.put(key + "receptor", Hdf5Array.scalar(projection.receptor().name()));
        extras.put(key + "delay_s", Hdf5Array.scalar(projection.delaySeconds()));
        Synapses synapses = projection.synapses();
        extras.put(
                key + "starts",
                Hdf5Array.longs(IntStream.rangeClosed(0, synapses.sourceCount())
                        .mapToLong(synapses::firstOf)
                        .toArray()));
        extras.put(
                key + "targets",
                Hdf5Array.longs(IntStream.range(0, synapses.size())
                        .mapToLong(synapses::target)
                        .toArray()));
        Hdf5Array weights = Hdf5Array.floats(synapses.size());
        IntStream.range(0, synapses.size()).forEach(i -> weights.add(i, synapses.weight(i)));
        extras.put(key + "weights", weights);
        projection
                .shortTermPlasticity()
                .ifPresent(each -> extras.put(
                        key + "short_term",
                        Hdf5Array.doubles(each.isDepressing() ? 1 : 0, each.utilisation(), each.tauSeconds())));
    }

    /** Empty if the graph has none, or none that still belongs to its nodes. */
    static Optional<Network> of(Graph graph, Timing timing, Allowance allowance) {
        if (!graph.extras.containsKey(FORMAT_KEY)) {
            return Optional.empty();
        }
        Original original = new Original(graph.extras, allowance);
        try {
            if (original.number(FORMAT_KEY, 0) != FORMAT) {
                throw new InputException("it is of a later format");
            }
            double checksum = original.number(CHECKSUM_KEY, 0);
            graph.extras.remove(CHECKSUM_KEY);
            if (checksum != (double) graph.checksum()) {
                throw new InputException("the graph has changed since");
            }
            return Optional.of(original.restore(timing));
        } catch (InputException e) {
            graph.notes.add(
                    "the nodes are read instead of the network that Spiketwin kept in the metadata: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Network restore(Timing timing) {
        for (int i = 0; extras.containsKey("population_" + i + "_name"); i++) {
            String key = "population_" + i + "_";
            int size = (int) number(key + "size", 0);
            allowance.claim((double) BYTES_PER_NEURON * Math.max(0, size), "its neurons");
            populations.add(
                    text(key + "kind").equals(INPUT)
                            ? network.input(text(key + "name"), size)
                            : network.population(text(key + "name"), size, model(key)));
        }
        for (int i = 0; extras.containsKey("projection_" + i + "_ends"); i++) {
            Projection projection = network.add(projection("projection_" + i + "_"));
            allowance.claim(
                    Lowering.BYTES_PER_DELAY_STEP * projection.delaySeconds() / timing.stepSeconds(), "its delays");
        }
        return network.build();
    }

    private NeuronModel model(String key) {
        NeuronModel model = Stream.of(Lif.currentBased(), Lif.conductanceBased(), AdEx.model(), Dpi.model())
                .filter(each -> each.kind().name().equals(text(key + "kind")))
                .findFirst()
                .orElseThrow(() -> unusable(key + "kind"));
        for (NeuronParameter parameter : model.parameters()) {
            if (extras.containsKey(key + parameter.name())) {
                model = model.with(parameter, numbers(key + parameter.name()).toDoubles());
            }
        }
        return model;
    }

    private Projection projection(String key) {
        Population source = end(key + "ends", 0);
        Population target = end(key + "ends", 1);
        Hdf5Array targets = numbers(key + "targets");
        Hdf5Array weights = numbers(key + "weights");
        Hdf5Array starts = numbers(key + "starts");
        if (weights.size() != targets.size() || starts.size() != source.size() + 1) {
            throw unusable(key + "weights");
        }
        allowance.require((double) BYTES_PER_SYNAPSE * targets.size(), "its synapses");
        allowance.claim(8.0 * targets.size(), "its synapses");
        Synapses.Builder synapses = Synapses.builder(source.size(), target.size());
        for (int i = 0, sender = 0; i < targets.size(); i++) {
            while (sender + 1 < source.size() && starts.get(sender + 1) <= i) {
                sender++;
            }
            synapses.add(sender, (int) targets.get(i), weights.get(i));
        }
        Receptor receptor = Stream.of(Receptor.values())
                .filter(each -> each.name().equals(text(key + "receptor")))
                .findFirst()
                .orElseThrow(() -> unusable(key + "receptor"));
        Projection projection =
                Projection.of(source, target, receptor, synapses.build()).withDelaySeconds(number(key + "delay_s", 0));
        String shortTerm = key + "short_term";
        return extras.containsKey(shortTerm)
                ? projection.with(
                        new ShortTermPlasticity(number(shortTerm, 0) != 0, number(shortTerm, 1), number(shortTerm, 2)))
                : projection;
    }

    private Population end(String key, int which) {
        double index = number(key, which);
        if (!(index >= 0 && index < populations.size())) {
            throw unusable(key);
        }
        return populations.get((int) index);
    }

    private String text(String key) {
        Hdf5Array array = extras.get(key);
        if (array == null || array.texts().size() != 1) {
            throw unusable(key);
        }
        return array.texts().get(0);
    }

    private Hdf5Array numbers(String key) {
        Hdf5Array array = extras.get(key);
        if (array == null || array.isText()) {
            throw unusable(key);
        }
        return array;
    }

    private double number(String key, int index) {
        if (index >= numbers(key).size()) {
            throw unusable(key);
        }
        return numbers(key).get(index);
    }

    private static InputException unusable(String key) {
        return new InputException("its entry " + Texts.quote(key) + " is missing or damaged");
    }
}
