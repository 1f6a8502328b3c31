package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.board.NetworkCheck;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A network as the board would load it. */
record NetworkView(NetworkCheck check) implements View {
    private static final int MOST_LISTED_BREACHES = 500;

    /** The connections of one type from one core, which may be virtual, to another. */
    record Pathway(String from, String to, String synapse, int connections, int cams) {}

    @Override
    public void describe(Facts facts) {
        List<Connection> loaded = check.loaded();
        long sources = distinct(loaded, Connection::source);
        long targets = distinct(loaded, Connection::target);
        facts.field("connections", check.connectionCount()).field("cams", check.cams());
        facts.field("most_cams_per_neuron", check.mostCamsOnANeuron());
        facts.field("sources", sources).field("targets", targets).field("breaches", check.breaches());
        facts.line("Network: " + Facts.count(check.connectionCount(), "connection") + " from "
                + Facts.count(sources, "source") + " to " + Facts.count(targets, "neuron"));
        facts.line(Facts.count(check.cams(), "CAM") + ", at most " + check.mostCamsOnANeuron() + " on a neuron");
        facts.line(
                check.breaches().isEmpty()
                        ? "It fits the chip"
                        : "The chip's limits are broken on "
                                + Facts.count(check.breaches().size(), "line") + ", which 'spiketwin check' lists");
        List<Pathway> pathways = pathways(loaded);
        facts.field("pathways", pathways).row("From", "To", "Synapse", "Connections", "CAMs");
        pathways.forEach(each -> facts.row(each.from(), each.to(), each.synapse(), each.connections(), each.cams()));
    }

    private static long distinct(List<Connection> lines, Function<Connection, NeuronAddress> end) {
        return lines.stream().map(end).distinct().count();
    }

    private static List<Pathway> pathways(List<Connection> lines) {
        Map<String, List<Connection>> groups = lines.stream()
                .collect(Collectors.groupingBy(
                        line -> core(line.target()) + core(line.source()) + line.type(),
                        TreeMap::new,
                        Collectors.toList()));
        return groups.values().stream()
                .map(group -> new Pathway(
                        core(group.get(0).source()),
                        core(group.get(0).target()),
                        name(group.get(0).type()),
                        group.size(),
                        group.stream().mapToInt(Connection::cams).sum()))
                .toList();
    }

    private static String core(NeuronAddress neuron) {
        return "U" + neuron.chip() + "-C" + neuron.core();
    }

    private static String name(SynapseType type) {
        return type.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @Override
    public void plot(Report report) {
        if (!check.breaches().isEmpty()) {
            Table table = Table.withColumns("Line", "Connection", "Breach");
            check.breaches().stream()
                    .limit(MOST_LISTED_BREACHES)
                    .forEach(each ->
                            table.row(String.valueOf(each.line()), each.connection(), Table.bad(each.message())));
            report.section("Breaches").table(table);
        }
        plot(check.loaded(), report);
    }

    static void plot(List<Connection> lines, Report report) {
        if (lines.isEmpty()) {
            return;
        }
        double[] cams = lines.stream()
                .collect(Collectors.groupingBy(Connection::target, Collectors.summingInt(Connection::cams)))
                .values()
                .stream()
                .mapToDouble(Integer::doubleValue)
                .toArray();
        report.section("Wiring")
                .plot(Plot.titled("CAM entries in use")
                        .x("Entries of a neuron")
                        .y("Neurons")
                        .histogram("", cams, 0.5, Connection.CAMS_PER_NEURON + 0.5, Connection.CAMS_PER_NEURON));
        Map<CoreAddress, List<Connection>> byCore = lines.stream()
                .collect(Collectors.groupingBy(
                        line -> line.target().coreAddress(),
                        () -> new TreeMap<>(Comparator.comparingInt(CoreAddress::index)),
                        Collectors.toList()));
        byCore.forEach((core, into) -> report.plot(matrix(core, into)));
    }

    private static Plot matrix(CoreAddress core, List<Connection> lines) {
        Plot plot = Plot.titled("Connections into " + core)
                .x("Source tag (256 × core + neuron)")
                .y("Target neuron");
        for (SynapseType type : SynapseType.values()) {
            List<Connection> own =
                    lines.stream().filter(line -> line.type() == type).toList();
            if (!own.isEmpty()) {
                plot.scatter(
                        name(type),
                        own.stream().mapToDouble(line -> line.source().tag()).toArray(),
                        own.stream().mapToDouble(line -> line.target().neuron()).toArray());
            }
        }
        return plot;
    }
}
