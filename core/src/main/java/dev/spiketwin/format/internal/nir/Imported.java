package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.internal.Integrator;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A NIR file, read and ready for the engine. */
public final class Imported {
    /** One node, for a summary. */
    public record NodeFacts(String name, String type, List<Integer> shape, long parameters, List<String> feeds) {}

    final Graph graph;
    final Reading reading;
    final Timing timing;

    private final Allowance allowance;
    private final Network network;
    private final List<Population> inputs;
    private final List<Population> outputs;
    private final boolean isOriginal;
    private @Nullable LayerStack stack;

    public Imported(Path file, Reading reading) {
        this.reading = reading;
        allowance = new Allowance(file.toString());
        graph = GraphFile.read(file, allowance);
        timing = Timing.of(graph, reading);
        Optional<Network> original = reading.isAboutNodes() ? Optional.empty() : Original.of(graph, timing, allowance);
        isOriginal = original.isPresent();
        network = original.orElseGet(() -> Lowering.of(stack(), reading));
        inputs = ports(NodeType.INPUT);
        outputs = ports(NodeType.OUTPUT);
        timing.doubt(graph, reading)
                .filter(doubt -> !reading.has(Reading.Choice.VALUES))
                .ifPresent(graph.notes::add);
    }

    private List<Population> ports(NodeType port) {
        return isOriginal
                ? network.populations().stream()
                        .filter(population -> population.isInput() == (port == NodeType.INPUT))
                        .toList()
                : graph.outer(port).stream()
                        .map(node -> network.population(node.name))
                        .toList();
    }

    LayerStack stack() {
        if (stack == null) {
            stack = new LayerStack(graph, timing, allowance);
        }
        return stack;
    }

    public Network network() {
        return network;
    }

    public int stepMicros() {
        return timing.stepMicros();
    }

    public double spikeAreaSeconds() {
        return timing.spikeAreaSeconds();
    }

    /** Whether the network is the one that Spiketwin kept in the metadata, instead of the nodes. */
    public boolean isOriginal() {
        return isOriginal;
    }

    public List<Population> inputs() {
        return inputs;
    }

    public List<Population> outputs() {
        return outputs;
    }

    /** The populations of nodes that have a state, or of the original's neurons. */
    public List<Population> neurons() {
        return isOriginal
                ? outputs
                : stack().layers().stream()
                        .filter(layer -> layer.role() == Layer.Role.NEURONS)
                        .map(layer -> network.population(layer.node().name))
                        .toList();
    }

    /** The neurons whose spikes or values an output merely repeats; else the output itself. */
    public Population behind(Population output) {
        return graph.outer(NodeType.OUTPUT).stream()
                .filter(node -> !isOriginal && node.name.equals(output.name()))
                .flatMap(node -> stack().layer(node).copied().stream())
                .filter(node -> node.type.isNeuron())
                .map(node -> network.population(node.name))
                .findFirst()
                .orElse(output);
    }

    public static boolean spikes(Population population) {
        return population.isInput() || !Integrator.isGraded(population.model());
    }

    /** A population by its name, in which a dot may stand for the slash after a sub-graph. */
    public Population population(String name) {
        List<Population> all = network.populations();
        return all.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .or(() -> all.stream()
                        .filter(each -> each.name().replace('/', '.').equals(name))
                        .findFirst())
                .orElseThrow(() -> InputException.in(
                        graph.file,
                        "it has no neurons, input or output named " + Texts.quote(name) + "; there are "
                                + Texts.printable(all.toString())));
    }

    /** What was assumed, rounded or left aside. */
    public List<String> notes() {
        return List.copyOf(graph.notes);
    }

    public String version() {
        return graph.version;
    }

    /** Those onto neurons, once convolutions are unrolled and zeros left out. */
    public long synapseCount() {
        List<Population> neurons = neurons();
        return network.projections().stream()
                .filter(projection -> neurons.contains(projection.target()))
                .mapToLong(projection -> projection.synapses().size())
                .sum();
    }

    public int edgeCount() {
        return graph.edges.size();
    }

    /** In the order of flow. */
    public List<NodeFacts> nodes() {
        List<Node> nodes = LayerStack.inOrderOfFlow(graph);
        Shapes shapes = new Shapes(graph, nodes, allowance);
        return nodes.stream()
                .map(node -> new NodeFacts(
                        node.name,
                        node.type.toString(),
                        Arrays.stream(shapes.out(node)).boxed().toList(),
                        node.datasets.entrySet().stream()
                                .filter(each -> node.type.isNeuron()
                                        || each.getKey().matches("weight|bias|scale|delay|threshold"))
                                .mapToLong(each -> each.getValue().size())
                                .sum(),
                        graph.targetsOf(node).stream()
                                .map(target -> target.name)
                                .toList()))
                .toList();
    }
}
