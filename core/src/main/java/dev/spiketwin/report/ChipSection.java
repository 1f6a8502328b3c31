package dev.spiketwin.report;

import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.RunSummary;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.RoutingTable;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a detector's report on what it takes of the chip: neurons, memories, spikes and modelled power. */
final class ChipSection {
    private final Model model;
    private final List<RecordView> records;
    private final List<RunSummary> runs;
    private final double seconds;

    ChipSection(Model model, List<RecordView> records) {
        this.model = model;
        this.records = records;
        this.runs = records.stream().map(view -> view.evaluation().summary()).toList();
        this.seconds = runs.stream().mapToDouble(RunSummary::durationSeconds).sum();
    }

    void addKeyFigure(Report report) {
        if (ranOnTwin()) {
            report.keyFigure("Modelled power", microwatts(counts()) + " µW", "dynamic part only");
        }
    }

    void addTo(Report report) {
        report.section("Chip and power");
        double inputHz =
                (double) runs.stream().mapToLong(RunSummary::inputSpikes).sum() / seconds;
        String input = "The encoder made " + Numbers.format(inputHz, 3) + " spikes a second.";
        model.chipConfig()
                .ifPresentOrElse(
                        config -> addChip(report, config, input),
                        () -> report.text("This model (reservoir " + model.reservoirKind() + ") runs on the host alone,"
                                + " so there are no chip resources or power to show. " + input));
    }

    private void addChip(Report report, DynapseConfig config, String input) {
        RoutingTable routing = config.routing();
        List<NeuronAddress> used = Stream.concat(
                        model.neurons().stream(),
                        config.connections().stream().flatMap(link -> Stream.of(link.source(), link.target())))
                .filter(neuron -> !neuron.isVirtual())
                .distinct()
                .toList();
        Map<Integer, List<NeuronAddress>> byCore = used.stream()
                .collect(Collectors.groupingBy(
                        neuron -> neuron.coreAddress().index(), TreeMap::new, Collectors.toList()));
        int mostChips = used.stream()
                .mapToInt(neuron -> routing.targetChips(neuron).size())
                .max()
                .orElse(0);
        report.heading("Chip resources")
                .text("The network takes " + used.size() + " of the DYNAP-SE board's "
                        + Numbers.format(NeuronAddress.NEURONS)
                        + " neurons, on " + byCore.size() + " of its " + CoreAddress.CORES + " cores, with "
                        + Wording.count(config.connections().size(), "connection") + ". No neuron sends to more than "
                        + Wording.count(mostChips, "chip") + " (the limit is " + RoutingTable.TARGET_CHIPS_PER_NEURON
                        + "). " + input)
                .table(resources(byCore, routing))
                .plot(ratePlot(byCore))
                .plot(camPlot(used, routing));
        if (ranOnTwin()) {
            report.heading("Modelled power").table(power());
        }
    }

    private Table resources(Map<Integer, List<NeuronAddress>> byCore, RoutingTable routing) {
        Table table = Table.withColumns(
                "Core",
                "Neurons (of " + NeuronAddress.NEURONS_PER_CORE + ")",
                "CAMs",
                "Most CAMs a neuron (of " + Connection.CAMS_PER_NEURON + ")",
                "Mean rate (Hz)",
                "Silent neurons");
        byCore.forEach((core, neurons) -> {
            IntSummaryStatistics cams =
                    neurons.stream().mapToInt(routing::camsUsed).summaryStatistics();
            double[] rates = ratesHz(core);
            table.row(
                    CoreAddress.all().get(core),
                    neurons.size(),
                    cams.getSum(),
                    cams.getMax(),
                    Numbers.format(Arrays.stream(rates).average().orElse(Double.NaN), 3),
                    Arrays.stream(rates).filter(rate -> rate == 0).count());
        });
        return table.caption("A CAM is the memory cell of one synapse. Rates are of the neurons that are read out.");
    }

    private Plot ratePlot(Map<Integer, List<NeuronAddress>> byCore) {
        return Plot.titled("Firing rates")
                .x("Core")
                .y("Mean rate of a neuron (Hz)")
                .categories(byCore.keySet().stream()
                        .map(core -> CoreAddress.all().get(core).toString())
                        .toList())
                .boxes("", byCore.keySet().stream().map(this::ratesHz).toList())
                .caption("Median and quartiles. Neurons of a core share biases; wiring and mismatch spread them.");
    }

    private static Plot camPlot(List<NeuronAddress> used, RoutingTable routing) {
        int limit = Connection.CAMS_PER_NEURON;
        return Plot.titled("Fan-in")
                .x("CAMs of a neuron")
                .y("Neurons")
                .histogram("", used.stream().mapToDouble(routing::camsUsed).toArray(), -0.5, limit + 0.5, limit + 1)
                .verticalLine("the chip's limit", limit);
    }

    private double[] ratesHz(int core) {
        List<NeuronAddress> neurons = model.neurons();
        return IntStream.range(0, neurons.size())
                .filter(row -> neurons.get(row).coreAddress().index() == core)
                .mapToDouble(row -> records.stream()
                                .mapToDouble(view -> view.spikeCounts().get(row).doubleValue())
                                .sum()
                        / seconds)
                .toArray();
    }

    private Table power() {
        EventCounts all = counts();
        Table table = Table.withColumns("Operation", "Times a second", "Energy of each (pJ)", "Modelled power (µW)");
        addOperation(table, "Make and encode a spike", all.spikes(), new EventCounts(1, 0, 0, 0, 0));
        addOperation(table, "Broadcast to a core", all.broadcasts(), new EventCounts(0, 0, 1, 0, 0));
        addOperation(table, "Route to another core", all.routes(), new EventCounts(0, 0, 0, 1, 0));
        addOperation(table, "Pulse at a matching CAM", all.camMatches(), new EventCounts(0, 0, 0, 0, 1));
        long events = runs.stream().mapToLong(RunSummary::events).sum();
        String each = events == 0
                ? ""
                : "That is " + Numbers.format(1e-6 * (double) all.energyPicojoules() / (double) events, 3)
                        + " µJ for each " + Wording.of(model).event() + " found. ";
        return table.row("Total", null, null, microwatts(all))
                .caption(each + "The twin's event counts are multiplied by the energies of Moradi et al. 2018; nothing"
                        + " was measured. Bias currents, the FPGA and the host's encoder and readouts are left out.");
    }

    private void addOperation(Table table, String name, long count, EventCounts once) {
        double aSecond = (double) count / seconds;
        double picojoules = (double) once.energyPicojoules();
        table.row(name, Numbers.format(aSecond, 3), picojoules, Numbers.format(1e-6 * picojoules * aSecond, 3));
    }

    private String microwatts(EventCounts counts) {
        return Numbers.format(1e-6 * (double) counts.energyPicojoules() / seconds, 3);
    }

    /** A board's recording gives spikes but no event counts. */
    private boolean ranOnTwin() {
        return runs.stream().allMatch(run -> run.eventCounts().isPresent());
    }

    private EventCounts counts() {
        return runs.stream().flatMap(run -> run.eventCounts().stream()).reduce(EventCounts.NONE, EventCounts::plus);
    }
}
