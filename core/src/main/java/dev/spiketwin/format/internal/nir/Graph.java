package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** A graph with its sub-graphs dissolved, as it is read or about to be written. */
final class Graph {
    record Edge(Node source, Node target) {}

    final Path file;
    final List<Node> nodes = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    /** What Spiketwin keeps in the graph's metadata. */
    final SortedMap<String, Hdf5Array> extras = new TreeMap<>();

    /** What was assumed or left aside in reading it. */
    final List<String> notes = new ArrayList<>();

    /** Of the library that wrote it. */
    String version = "";

    private final Map<Node, List<Node>> sources = new HashMap<>();
    private final Map<Node, List<Node>> targets = new HashMap<>();

    Graph(Path file) {
        this.file = file;
    }

    Node add(String name, NodeType type, Map<String, Hdf5Array> datasets) {
        Node node = new Node(file, name, type, datasets);
        nodes.add(node);
        return node;
    }

    void connect(Node source, Node target) {
        edges.add(new Edge(source, target));
        sources.computeIfAbsent(target, unused -> new ArrayList<>()).add(source);
        targets.computeIfAbsent(source, unused -> new ArrayList<>()).add(target);
    }

    /** One for each edge, so a source may come twice. */
    List<Node> sourcesOf(Node node) {
        return sources.getOrDefault(node, List.of());
    }

    /** By name, so that nothing depends on the order in which a file lists its edges. */
    List<Node> targetsOf(Node node) {
        return byName(targets.getOrDefault(node, List.of()));
    }

    List<Node> outer(NodeType port) {
        return nodes.stream().filter(node -> node.isOuter(port)).toList();
    }

    private static List<Node> byName(List<Node> nodes) {
        return nodes.stream().sorted(Comparator.comparing(node -> node.name)).toList();
    }

    /** Covers nodes, edges and extras by their values, so it survives being saved again by another program. */
    long checksum() {
        CRC32 sum = new CRC32();
        for (Node node : byName(nodes)) {
            add(
                    sum,
                    node.name
                            + node.type
                            + targetsOf(node).stream()
                                    .map(target -> target.name)
                                    .toList());
            add(sum, node.datasets);
        }
        add(sum, extras);
        return sum.getValue();
    }

    private static void add(CRC32 sum, SortedMap<String, Hdf5Array> arrays) {
        ByteBuffer number = ByteBuffer.allocate(Integer.BYTES + Double.BYTES);
        arrays.forEach((key, array) -> {
            add(sum, key + Arrays.toString(array.shape()) + array.texts());
            for (int i = 0, count = array.isText() ? 0 : array.size(); i < count; i++) {
                if (array.get(i) != 0) {
                    sum.update(number.clear().putInt(i).putDouble(array.get(i)).array());
                }
            }
        });
    }

    private static void add(CRC32 sum, String text) {
        sum.update(text.getBytes(StandardCharsets.UTF_8));
    }
}
