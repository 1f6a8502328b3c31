package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import dev.spiketwin.format.internal.hdf5.Hdf5File;
import dev.spiketwin.format.internal.hdf5.Hdf5Object;
import dev.spiketwin.format.internal.hdf5.Hdf5Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How a graph lies in an HDF5 file. */
final class GraphFile {
    static final int MAX_NODES = 10_000;
    private static final int MAX_EDGES = 50_000;
    private static final int MAX_DEPTH = 32;
    private static final int LISTED_NAMES = 12;
    private static final String SUB_GRAPH = "NIRGraph";
    private static final String EXTRA = "spiketwin_";

    /** The release of NIR whose nodes we write. */
    private static final String VERSION = "1.0.7";

    /** What any node may hold without a change to its meaning. */
    private static final List<String> HARMLESS = List.of("type", "metadata", "input_type", "output_type");

    /** The nodes and sub-graphs of one graph, by their own names. */
    private record Scope(String prefix, Map<String, Node> nodes, Map<String, Scope> graphs) {}

    private final Graph graph;
    private final List<Long> openGroups = new ArrayList<>();
    private final List<String> unsupported = new ArrayList<>();
    private int nodeCount;

    private GraphFile(Path file) {
        graph = new Graph(file);
    }

    static Graph read(Path file, Allowance allowance) {
        try (Hdf5File hdf5 = new Hdf5File(file, allowance)) {
            return new GraphFile(file).read(hdf5.root());
        }
    }

    private Graph read(Hdf5Object root) {
        if (!root.names().contains("node")) {
            throw error(
                    root.names().contains("nodes")
                            ? "it holds recorded activity (NIRGraphData); expected a graph"
                            : "it is an HDF5 file without the group 'node'; expected a NIR graph");
        }
        graph.version = root.names().contains("version") ? text(root.get("version")) : "";
        Hdf5Object top = root.get("node");
        add(top, "node", new Scope("", new HashMap<>(), new HashMap<>()), "");
        if (graph.nodes.isEmpty() && unsupported.isEmpty()) {
            throw error("the graph has no nodes");
        }
        if (!unsupported.isEmpty()) {
            throw error("it has nodes of a type that is not supported: " + listed(unsupported) + ". Supported are "
                    + SUB_GRAPH + " and " + Arrays.toString(NodeType.values()));
        }
        Hdf5Object metadata = top.names().contains("metadata") ? top.get("metadata") : null;
        if (metadata != null && metadata.isGroup()) {
            metadata.names().stream()
                    .filter(key -> key.startsWith(EXTRA))
                    .forEach(key -> graph.extras.put(
                            key.substring(EXTRA.length()), metadata.get(key).read()));
        }
        return graph;
    }

    private void add(Hdf5Object group, String name, Scope scope, String prefixWithin) {
        if (++nodeCount > MAX_NODES) {
            throw error("the graph has more than " + MAX_NODES + " nodes");
        }
        String spelling = text(group.get("type"));
        Optional<NodeType> type = NodeType.spelt(spelling);
        if (spelling.equals(SUB_GRAPH)) {
            scope.graphs.put(name, subGraph(group, prefixWithin));
        } else if (type.isPresent()) {
            scope.nodes.put(name, node(group, scope.prefix + name, type.get()));
        } else {
            unsupported.add(Texts.quote(scope.prefix + name) + " is a " + Texts.quote(spelling));
        }
    }

    private Node node(Hdf5Object group, String name, NodeType type) {
        Map<String, Hdf5Array> datasets = new HashMap<>();
        for (String key : group.names()) {
            if (type.datasets().contains(key)) {
                Hdf5Object member = group.get(key);
                // Some releases wrote a shape as a group that holds it.
                boolean isWrapped = member.isGroup() && member.names().contains("input");
                datasets.put(key, (isWrapped ? member.get("input") : member).read());
            } else if (!HARMLESS.contains(key)) {
                graph.notes.add(Texts.quote(name) + " holds " + Texts.quote(key) + ", which no " + type
                        + " node of NIR has; it is left aside");
            }
        }
        return graph.add(name, type, datasets);
    }

    private Scope subGraph(Hdf5Object group, String prefix) {
        if (openGroups.contains(group.address())) {
            throw error("the sub-graph " + Texts.quote(pathOf(prefix)) + " contains itself");
        }
        if (openGroups.size() == MAX_DEPTH) {
            throw error("sub-graphs are nested more than " + MAX_DEPTH + " deep");
        }
        openGroups.add(group.address());
        Scope scope = new Scope(prefix, new TreeMap<>(), new TreeMap<>());
        Hdf5Object members = group.get("nodes");
        members.names().forEach(name -> add(members.get(name), name, scope, prefix + name + "/"));
        openGroups.remove(openGroups.size() - 1);
        if (unsupported.isEmpty()) {
            connect(group.get("edges").read(), scope);
        }
        return scope;
    }

    private void connect(Hdf5Array edges, Scope scope) {
        String within = scope.prefix.isEmpty() ? "" : " of the sub-graph " + Texts.quote(pathOf(scope.prefix));
        int[] shape = edges.shape();
        if (edges.size() > 0 && !(edges.isText() && shape.length == 2 && shape[1] == 2)) {
            throw error("the edges" + within + " are not a table of pairs of names");
        }
        if (graph.edges.size() + edges.size() / 2 > MAX_EDGES) {
            throw error("the graph has more than " + MAX_EDGES + " edges");
        }
        for (int i = 0; i < edges.size(); i += 2) {
            String from = edges.texts().get(i);
            String to = edges.texts().get(i + 1);
            String edge = "the edge " + Texts.quote(from) + " -> " + Texts.quote(to) + within;
            Node source = end(scope, from, NodeType.OUTPUT, edge);
            Node target = end(scope, to, NodeType.INPUT, edge);
            if (target.isOuter(NodeType.INPUT)) {
                throw error(edge + " leads into an input of the graph");
            }
            graph.connect(source, target);
        }
    }

    /** A name may hold dots, which also lead into a sub-graph, so the whole name is tried first. */
    private Node end(Scope scope, String name, NodeType port, String edge) {
        Node node = scope.nodes.get(name);
        if (node != null) {
            return node;
        }
        Scope inner = scope.graphs.get(name);
        if (inner != null) {
            List<Node> ports = inner.nodes.values().stream()
                    .filter(each -> each.type == port)
                    .toList();
            if (ports.size() != 1) {
                throw error(edge + " needs one " + port + " node in " + Texts.quote(name) + ", which has "
                        + ports.size() + "; name the node, as in " + Texts.quote(name + ".NODE"));
            }
            return ports.get(0);
        }
        for (Map.Entry<String, Scope> each : scope.graphs.entrySet()) {
            if (name.startsWith(each.getKey() + ".")) {
                return end(each.getValue(), name.substring(each.getKey().length() + 1), port, edge);
            }
        }
        List<String> names = Stream.concat(scope.nodes.keySet().stream(), scope.graphs.keySet().stream())
                .map(Texts::quote)
                .toList();
        throw error(edge + " names the missing node " + Texts.quote(name) + "; there are " + listed(names));
    }

    private static String pathOf(String prefix) {
        return prefix.replaceAll("/$", "");
    }

    private static String listed(List<String> items) {
        return String.join(", ", items.subList(0, Math.min(items.size(), LISTED_NAMES)))
                + (items.size() > LISTED_NAMES ? " and " + (items.size() - LISTED_NAMES) + " more" : "");
    }

    private static String text(Hdf5Object dataset) {
        return String.join(" ", dataset.read().texts());
    }

    private InputException error(String problem) {
        return InputException.in(graph.file, problem);
    }

    static void write(Graph graph) {
        Hdf5Writer.Group root = new Hdf5Writer.Group().put("version", Hdf5Array.scalar(VERSION));
        List<String> ends = graph.edges.stream()
                .flatMap(edge -> Stream.of(edge.source().name, edge.target().name))
                .toList();
        Hdf5Writer.Group top = root.group("node")
                .put("type", Hdf5Array.scalar(SUB_GRAPH))
                .put("edges", Hdf5Array.texts(ends, graph.edges.size(), 2));
        for (Node node : graph.nodes) {
            Hdf5Writer.Group group = top.group("nodes").group(node.name);
            node.datasets.forEach(group.put("type", Hdf5Array.scalar(node.type.toString()))::put);
        }
        graph.extras.forEach((key, array) -> top.group("metadata").put(EXTRA + key, array));
        Hdf5Writer.write(graph.file, root);
    }
}
