package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Writes a network as a graph. A population is a CubaLIF node, or, where its receptors differ in their time constants,
 * a LIF node with an LI node for each. Times are in seconds, and each population has an output.
 */
public final class Export {
    private static final int MAX_NAME_CHARS = 200;

    /** What one Linear node joins. */
    private record Link(Node source, Node target, double delaySeconds) {}

    /** A population's nodes: the one that fires, and the one that each receptor feeds. */
    private record Written(Node node, List<LinearCell> cells, Map<Receptor, Node> ports) {}

    private final Network network;
    private final int stepMicros;
    private final double spikeAreaSeconds;
    private final Graph graph;
    private final Allowance allowance;
    private final Set<String> names = new HashSet<>();
    private final Map<Population, Written> written = new HashMap<>();
    private final Map<Link, Hdf5Array> weights = new HashMap<>();
    private final List<String> lost = new ArrayList<>();

    /** The area of a spike is 1 for unit impulses, or the step of a reader that takes it as 1 for one step. */
    public Export(Path file, Network network, int stepMicros, double spikeAreaSeconds) {
        this.network = network;
        this.stepMicros = Require.inRange("the time step in microseconds", stepMicros, 1, 1_000_000);
        this.spikeAreaSeconds = Require.inRange("the reader's time step in seconds", spikeAreaSeconds, 1e-6, 1);
        graph = new Graph(file);
        allowance = new Allowance("cannot write " + file);
    }

    /** Adds numbers to the graph's metadata. */
    void annotate(String key, long[] values) {
        graph.extras.put(key, Hdf5Array.longs(values));
    }

    /** Writes the file, and returns a sentence for each thing that the nodes do not hold. */
    public List<String> write() {
        Population first = network.populations().stream()
                .filter(population -> !population.isInput())
                .findFirst()
                .orElseThrow(() -> new InputException("the network has no neurons to export"));
        network.populations().forEach(population -> written.put(population, add(population)));
        network.projections().forEach(this::add);
        if (graph.outer(NodeType.INPUT).isEmpty()) {
            // NIR's own reader needs an input to start from.
            graph.connect(port(NodeType.INPUT, "input", first.size()), writtenOf(first).node);
        }
        if (network.projections().stream().anyMatch(projection -> projection.delaySeconds() == 0)) {
            lost.add("a spike without a delay acts from the next step here; NIR leaves that to the simulator");
        }
        Require.inRange("the number of nodes", graph.nodes.size(), 1, GraphFile.MAX_NODES - 1);
        graph.extras.put(Timing.STEP, Hdf5Array.scalar(stepMicros));
        graph.extras.put(Timing.SPIKE_AREA, Hdf5Array.scalar(spikeAreaSeconds));
        Original.keep(network, graph);
        GraphFile.write(graph);
        return List.copyOf(lost);
    }

    private Written add(Population population) {
        if (population.isInput()) {
            return new Written(port(NodeType.INPUT, population.name(), population.size()), List.of(), Map.of());
        }
        List<LinearCell> cells = IntStream.range(0, population.size())
                .mapToObj(neuron -> LinearCell.of(population, neuron))
                .toList();
        LinearCell.lostFrom(population).forEach(clause -> lost.add("'" + population + "': " + clause));
        Map<List<Double>, List<Receptor>> byTaus = new LinkedHashMap<>();
        network.projections().stream()
                .filter(projection -> projection.target() == population)
                .map(Projection::receptor)
                .distinct()
                .forEach(receptor -> byTaus.computeIfAbsent(
                                cells.stream()
                                        .map(cell -> tauOf(cell, receptor))
                                        .toList(),
                                unused -> new ArrayList<>())
                        .add(receptor));
        List<List<Receptor>> kinds = List.copyOf(byTaus.values());
        Node node = neurons(population.name(), cells, kinds.size() == 1 ? kinds.get(0) : List.of());
        Map<Receptor, Node> ports = new EnumMap<>(Receptor.class);
        for (List<Receptor> receptors : kinds) {
            Node port = kinds.size() == 1 ? node : synapses(node, cells, receptors.get(0));
            receptors.forEach(receptor -> ports.put(receptor, port));
        }
        graph.connect(node, port(NodeType.OUTPUT, node.name + "_out", population.size()));
        return new Written(node, cells, ports);
    }

    private Node neurons(String name, List<LinearCell> cells, List<Receptor> ownReceptors) {
        Map<String, Hdf5Array> datasets = new HashMap<>(Map.of(
                "r", each(cells, LinearCell::r),
                "v_leak", each(cells, LinearCell::rest),
                "v_threshold", each(cells, LinearCell::threshold),
                "v_reset", each(cells, LinearCell::reset)));
        datasets.put(ownReceptors.isEmpty() ? "tau" : "tau_mem", each(cells, LinearCell::tauSeconds));
        if (!ownReceptors.isEmpty()) {
            datasets.put("tau_syn", each(cells, cell -> tauOf(cell, ownReceptors.get(0))));
            datasets.put("w_in", each(cells, cell -> tauOf(cell, ownReceptors.get(0)) / spikeAreaSeconds));
        }
        return node(name, ownReceptors.isEmpty() ? NodeType.LIF : NodeType.CUBA_LIF, datasets);
    }

    /** The gain makes a spike add its weight to the current. */
    private Node synapses(Node neurons, List<LinearCell> cells, Receptor receptor) {
        Node node = node(
                neurons.name + "_" + receptor.name().toLowerCase(Locale.ROOT),
                NodeType.LI,
                Map.of(
                        "tau", each(cells, cell -> tauOf(cell, receptor)),
                        "r", each(cells, cell -> tauOf(cell, receptor) / spikeAreaSeconds),
                        "v_leak", each(cells, cell -> 0)));
        graph.connect(node, neurons);
        return node;
    }

    private void add(Projection projection) {
        Written target = writtenOf(projection.target());
        Receptor receptor = projection.receptor();
        int sources = projection.source().size();
        Link link = new Link(
                writtenOf(projection.source()).node,
                Objects.requireNonNull(target.ports.get(receptor)),
                projection.delaySeconds());
        Hdf5Array matrix = weights.computeIfAbsent(link, unused -> linear(link, target.cells.size(), sources));
        projection
                .synapses()
                .forEach((from, to, weight) -> matrix.add(
                        to * sources + from,
                        target.cells.get(to).synapses().apply(receptor).jump().applyAsDouble(weight)));
        if (projection.shortTermPlasticity().isPresent()) {
            lost.add(projection + ": NIR has no short-term plasticity");
        }
        if (projection.learningRule().isPresent()) {
            lost.add(projection
                    + ": its learning rule is dropped, also from the metadata; the weights are the initial ones");
        }
    }

    private Hdf5Array linear(Link link, int rows, int columns) {
        allowance.claim(
                (double) Float.BYTES * rows * columns, "a dense matrix of " + rows + " by " + columns + " weights");
        Hdf5Array matrix = Hdf5Array.floats(rows, columns);
        Node last = node(link.source.name + "_to_" + link.target.name, NodeType.LINEAR, Map.of("weight", matrix));
        graph.connect(link.source, last);
        if (link.delaySeconds > 0) {
            // The engine's delay comes on top of the step that every spike takes.
            double seconds = (Math.round(link.delaySeconds * 1e6 / stepMicros) + 1.0) * stepMicros / 1e6;
            Hdf5Array delays = Hdf5Array.doubles(
                    IntStream.range(0, rows).mapToDouble(row -> seconds).toArray());
            Node delay = node(last.name + "_delay", NodeType.DELAY, Map.of("delay", delays));
            graph.connect(last, delay);
            last = delay;
        }
        graph.connect(last, link.target);
        return matrix;
    }

    private Node port(NodeType type, String name, int size) {
        return node(name, type, Map.of("shape", Hdf5Array.longs(size)));
    }

    /** Under the name that is wanted, or the nearest that HDF5 allows and that is still free. */
    private Node node(String wanted, NodeType type, Map<String, Hdf5Array> datasets) {
        String stem = wanted.substring(0, Math.min(wanted.length(), MAX_NAME_CHARS))
                .replaceAll("[/\\p{Cc}\\p{Cs}]|^\\.?$", "_");
        String name = stem;
        for (int copy = 2; !names.add(name); copy++) {
            name = stem + "_" + copy;
        }
        return graph.add(name, type, datasets);
    }

    private Written writtenOf(Population population) {
        return Objects.requireNonNull(written.get(population));
    }

    private static double tauOf(LinearCell cell, Receptor receptor) {
        return cell.synapses().apply(receptor).tauSeconds();
    }

    private static Hdf5Array each(List<LinearCell> cells, ToDoubleFunction<LinearCell> value) {
        return Hdf5Array.doubles(cells.stream().mapToDouble(value).toArray());
    }
}
