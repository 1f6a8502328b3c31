package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The shape of what enters and leaves each node. Shapes flow from the inputs, because exporters state them loosely:
 * where a node states another shape of the same size, the elements keep their row-major order.
 */
final class Shapes {
    static final int MAX_RANK = 32;

    /** Scratch arrays for one node's signal. */
    private static final int BYTES_PER_ELEMENT = 32;

    private final Map<Node, int[]> entering = new HashMap<>();
    private final Map<Node, int[]> leaving = new HashMap<>();

    /** The nodes come in the order of flow. */
    Shapes(Graph graph, List<Node> nodes, Allowance allowance) {
        for (Node node : nodes) {
            int[] in = graph.sourcesOf(node).stream()
                    .map(leaving::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseGet(() -> stated(node));
            allowance.require(BYTES_PER_ELEMENT * size(in), node.toString());
            int[] out = outputOf(node, in);
            allowance.claim(BYTES_PER_ELEMENT * size(out), node.toString());
            if (size(in) == 0 || size(out) == 0) {
                throw node.error("has no elements");
            }
            entering.put(node, in);
            leaving.put(node, out);
        }
        for (Graph.Edge edge : graph.edges) {
            if (size(out(edge.source())) != size(in(edge.target()))) {
                throw edge.target()
                        .error("takes the shape " + Arrays.toString(in(edge.target())) + ", and its edge from "
                                + Texts.quote(edge.source().name) + " brings " + Arrays.toString(out(edge.source())));
            }
        }
    }

    int[] in(Node node) {
        return Objects.requireNonNull(entering.get(node));
    }

    int[] out(Node node) {
        return Objects.requireNonNull(leaving.get(node));
    }

    /** A double, which cannot overflow. */
    static double size(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    static int[] joined(int[] first, int... second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    /** What a node says of its input, for one that nothing feeds. */
    static int[] stated(Node node) {
        return switch (node.type) {
            case INPUT, OUTPUT -> node.wholes("shape", 1);
            case LINEAR, AFFINE -> {
                int[] weight = weightShape(node);
                yield joined(Arrays.copyOf(weight, weight.length - 2), weight[weight.length - 1]);
            }
            case CONV_1D, CONV_2D -> Window.statedInput(node);
            case FLATTEN -> node.wholes("input_type", 1);
            case SUM_POOL, AVERAGE_POOL -> throw node.error("has no input, so its shape is unknown");
            default ->
                node.datasets.values().stream()
                        .max(Comparator.comparingInt(Hdf5Array::size))
                        .orElseThrow(() -> node.error("has no parameters"))
                        .shape();
        };
    }

    private static int[] outputOf(Node node, int[] in) {
        return switch (node.type) {
            case LINEAR, AFFINE -> linearOutput(node, in);
            case CONV_1D, CONV_2D, SUM_POOL, AVERAGE_POOL -> new Window(node, in).outputShape();
            case FLATTEN -> flattened(node, in);
            case INPUT, OUTPUT -> in;
            default -> size(stated(node)) == size(in) && stated(node).length > in.length ? stated(node) : in;
        };
    }

    static int[] weightShape(Node node) {
        int[] weight = node.numbers("weight").shape();
        if (weight.length < 2) {
            throw node.error("has a weight of shape " + Arrays.toString(weight) + "; expected [out, in]");
        }
        return weight;
    }

    /** A matrix acts on the last axis, and a stack of matrices on as many vectors. */
    private static int[] linearOutput(Node node, int[] in) {
        int[] weight = weightShape(node);
        int[] stated = stated(node);
        int last = in.length - 1;
        if (weight.length == 2 && last >= 0 && in[last] == weight[1]) {
            return joined(Arrays.copyOf(in, last), weight[0]);
        }
        if (size(in) != size(stated)) {
            throw node.error("has a weight of shape " + Arrays.toString(weight) + ", which as [out, in] does not fit"
                    + " its input of shape " + Arrays.toString(in));
        }
        return Arrays.copyOf(weight, weight.length - 1);
    }

    // Exporters count the axes with or without that of the batch, so an axis beyond the last means the last.
    private static int[] flattened(Node node, int[] in) {
        int start = axis(node.perAxis("start_dim", 1, -MAX_RANK, 1)[0], in);
        int end = Math.max(start, axis(node.perAxis("end_dim", 1, -MAX_RANK, -1)[0], in));
        if (in.length == 0) {
            return in;
        }
        int[] head = joined(Arrays.copyOf(in, start), (int) size(Arrays.copyOfRange(in, start, end + 1)));
        return joined(head, Arrays.copyOfRange(in, end + 1, in.length));
    }

    private static int axis(int given, int[] shape) {
        return Math.max(0, Math.min(shape.length - 1, given < 0 ? given + shape.length : given));
    }
}
