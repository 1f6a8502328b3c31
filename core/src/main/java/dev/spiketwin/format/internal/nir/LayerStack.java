package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import dev.spiketwin.format.internal.nir.Layer.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A graph with its linear nodes multiplied out, which leaves layers joined by matrices and delays. */
final class LayerStack {
    private static final int MAX_TERMS = 10_000;
    private static final double MAX_DELAY_SECONDS = 60;
    private static final double NOTED_ROUNDING_STEPS = 0.01;

    final Graph graph;
    final Timing timing;
    final Allowance allowance;
    final Shapes shapes;

    private final List<Node> nodes;
    private final Map<Node, Role> roles = new LinkedHashMap<>();
    private final Map<Node, Mix> outputs = new HashMap<>();
    private final Map<Node, Layer> layers = new LinkedHashMap<>();
    private int terms;

    LayerStack(Graph graph, Timing timing, Allowance allowance) {
        this.graph = graph;
        this.timing = timing;
        this.allowance = allowance;
        addMissingPorts();
        nodes = inOrderOfFlow(graph);
        shapes = new Shapes(graph, nodes, allowance);
        multiplyOut();
        orderLayers();
    }

    /** As NIR's own reader does, but only for a graph that has none of a kind. */
    private void addMissingPorts() {
        boolean lacksInput = graph.outer(NodeType.INPUT).isEmpty();
        boolean lacksOutput = graph.outer(NodeType.OUTPUT).isEmpty();
        for (Node node : List.copyOf(graph.nodes)) {
            String name = node.name.replace('/', '.');
            if (lacksInput && graph.sourcesOf(node).isEmpty()) {
                long[] shape = Arrays.stream(Shapes.stated(node)).asLongStream().toArray();
                graph.connect(
                        graph.add("input_" + name, NodeType.INPUT, Map.of("shape", Hdf5Array.longs(shape))), node);
            }
            if (lacksOutput && graph.targetsOf(node).isEmpty()) {
                graph.connect(node, graph.add("output_" + name, NodeType.OUTPUT, Map.of()));
            }
        }
    }

    /** What the inputs reach comes first, so that it takes its shape from them. */
    static List<Node> inOrderOfFlow(Graph graph) {
        return Stream.of(graph.outer(NodeType.INPUT), graph.nodes)
                .flatMap(roots -> Order.from(roots, graph::targetsOf).stream())
                .distinct()
                .toList();
    }

    private void multiplyOut() {
        for (Node node : nodes) {
            if (node.type.isNeuron() || node.type == NodeType.THRESHOLD) {
                roles.put(node, node.type.isNeuron() ? Role.NEURONS : Role.THRESHOLD);
            } else if (node.isOuter(NodeType.INPUT) || node.isOuter(NodeType.OUTPUT)) {
                roles.put(node, node.type == NodeType.INPUT ? Role.INPUT : Role.OUTPUT);
            }
        }
        roles.keySet().forEach(node -> outputs.put(node, tapped(node)));
        List<Node> linear =
                nodes.stream().filter(node -> !roles.containsKey(node)).toList();
        Set<Node> isLinear = new HashSet<>(linear);
        for (Node node : Order.from(
                linear,
                each -> graph.targetsOf(each).stream()
                        .filter(isLinear::contains)
                        .toList())) {
            boolean closesCycle = !graph.sourcesOf(node).stream().allMatch(outputs::containsKey);
            if (closesCycle) {
                roles.put(node, Role.RELAY);
            }
            outputs.put(node, applied(node, closesCycle ? tapped(node) : inputOf(node)));
        }
        roles.forEach((node, role) -> layers.put(node, new Layer(node, role, inputOf(node))));
    }

    private Mix tapped(Node node) {
        int size = (int) Shapes.size(shapes.in(node));
        return new Mix(new double[size]).add(new Mix.Tap(node, 0), Sparse.identity(size, allowance, node.toString()));
    }

    /** Edges into one node are summed. */
    private Mix inputOf(Node node) {
        Mix sum = new Mix(new double[(int) Shapes.size(shapes.in(node))]);
        for (Node source : graph.sourcesOf(node)) {
            allowance.work(sum.constant.length, node.toString());
            sum.add(Objects.requireNonNull(outputs.get(source)));
        }
        terms += roles.containsKey(node) ? sum.terms.size() : 0;
        requireFewTerms(node, Math.max(terms, sum.terms.size()));
        return sum;
    }

    private static void requireFewTerms(Node node, double count) {
        if (count > MAX_TERMS) {
            throw node.error("brings the graph to more than " + MAX_TERMS
                    + " connections that differ in their ends or delay; a longer time step merges delays");
        }
    }

    private Mix applied(Node node, Mix input) {
        int[] shape = shapes.out(node);
        return switch (node.type) {
            case LINEAR, AFFINE -> input.through(weights(node), 0).add(node.spread("bias", shape, 0));
            case SCALE -> input.through(Sparse.diagonal(node.spread("scale", shape), allowance, node.toString()), 0);
            case DELAY -> delayed(node, input);
            case CONV_1D, CONV_2D, SUM_POOL, AVERAGE_POOL -> {
                Window window = new Window(node, shapes.in(node));
                yield input.through(window.matrix(allowance), 0).add(window.bias());
            }
            default -> input;
        };
    }

    private Sparse weights(Node node) {
        Hdf5Array weight = node.numbers("weight");
        int[] shape = Shapes.weightShape(node);
        int outs = shape[shape.length - 2];
        int ins = shape[shape.length - 1];
        int rows = (int) Shapes.size(shapes.out(node));
        allowance.work((double) rows * ins, node.toString());
        return Sparse.of(rows, rows / outs * ins, allowance, node.toString(), (row, entries) -> {
            int first = row % (weight.size() / ins) * ins;
            for (int i = 0; i < ins; i++) {
                entries.add(row / outs * ins + i, node.finite("weight", weight.get(first + i)));
            }
        });
    }

    private Mix delayed(Node node, Mix input) {
        double[] delays = node.spread("delay", shapes.out(node));
        int[] steps = new int[delays.length];
        int longestBefore = input.terms.keySet().stream()
                .mapToInt(Mix.Tap::delaySteps)
                .max()
                .orElse(0);
        boolean isRounded = false;
        for (int i = 0; i < delays.length; i++) {
            double seconds = delays[i] * timing.unitSeconds();
            if (seconds < 0 || seconds + longestBefore * timing.stepSeconds() > MAX_DELAY_SECONDS) {
                throw node.error("has a delay of " + Texts.number(seconds) + " s; expected 0 to 60 on the way from one"
                        + " neuron to the next");
            }
            steps[i] = (int) Math.round(seconds / timing.stepSeconds());
            isRounded |= Math.abs(seconds / timing.stepSeconds() - steps[i]) > NOTED_ROUNDING_STEPS;
        }
        if (isRounded) {
            graph.notes.add("the delays of " + Texts.quote(node.name) + " are rounded to whole steps");
        }
        int[] distinct = Arrays.stream(steps).distinct().sorted().toArray();
        requireFewTerms(node, (double) distinct.length * Math.max(1, input.terms.size()));
        Mix result = new Mix(new double[delays.length]);
        for (int delay : distinct) {
            double[] picked = Arrays.stream(steps)
                    .mapToDouble(each -> each == delay ? 1 : 0)
                    .toArray();
            result.add(input.through(Sparse.diagonal(picked, allowance, node.toString()), delay));
        }
        return result;
    }

    /** Only undelayed connections bind the order, so a cycle with a delay in it takes no step more than that. */
    private void orderLayers() {
        Map<Node, List<Node>> targets = new HashMap<>();
        for (Layer layer : layers.values()) {
            layer.input().terms.keySet().stream()
                    .filter(tap -> tap.delaySteps() == 0)
                    .forEach(tap -> targets.computeIfAbsent(tap.layer(), unused -> new ArrayList<>())
                            .add(layer.node()));
        }
        List<Node> roots = nodes.stream().filter(layers::containsKey).toList();
        Stream.concat(
                        graph.outer(NodeType.INPUT).stream(),
                        Order.from(roots, node -> targets.getOrDefault(node, List.of())).stream())
                .distinct()
                .toList()
                .forEach(node -> layers.put(node, Objects.requireNonNull(layers.remove(node))));
    }

    /** In the order in which they take a step, the inputs first. */
    List<Layer> layers() {
        return List.copyOf(layers.values());
    }

    Layer layer(Node node) {
        return Objects.requireNonNull(layers.get(node));
    }
}
