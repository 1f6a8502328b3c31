package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.format.internal.nir.Imported;
import dev.spiketwin.format.internal.nir.Imported.NodeFacts;
import dev.spiketwin.format.internal.nir.Reading;
import dev.spiketwin.network.Population;
import dev.spiketwin.report.Report;
import java.nio.file.Path;
import java.util.List;

/** A NIR graph: its nodes in the order of flow, and what it comes to on the engine. */
final class NirView implements View {
    private final Imported graph;

    NirView(Path file) {
        graph = new Imported(file, new Reading());
    }

    @Override
    public void describe(Facts facts) {
        List<NodeFacts> nodes = graph.nodes();
        long neurons = graph.neurons().stream().mapToLong(Population::size).sum();
        long synapses = graph.synapseCount();
        facts.line("A NIR graph of " + Facts.count(nodes.size(), "node") + " and "
                        + Facts.count(graph.edgeCount(), "edge")
                        + (graph.version().isEmpty() ? "" : ", of version " + graph.version()))
                .line(Facts.count(neurons, "neuron") + " with " + Facts.count(synapses, "synapse")
                        + (graph.isOriginal() ? " in the network that Spiketwin kept in its metadata" : ""))
                .field("version", graph.version())
                .field("neurons", neurons)
                .field("synapses", synapses)
                .field("edges", graph.edgeCount())
                .field("nodes", nodes)
                .field("notes", graph.notes())
                .row("Node", "Type", "Shape", "Parameters", "Feeds");
        graph.notes().forEach(note -> facts.line("Note: " + note));
        nodes.forEach(node -> facts.row(
                node.name(), node.type(), node.shape().toString(), node.parameters(), String.join(", ", node.feeds())));
    }

    @Override
    public void plot(Report report) {}
}
