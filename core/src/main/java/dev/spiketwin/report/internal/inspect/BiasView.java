package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bias file, with what a calibration makes of each core. */
record BiasView(BiasFile file, Calibration calibration) implements View {
    /** The time constants and the rate are those of a typical neuron of the twin. */
    record Core(
            int chip,
            int core,
            int biasesSet,
            double membraneTauS,
            double refractoryS,
            Map<String, Double> synapseTausS,
            double restingRateHz,
            Map<Bias, BiasValue> values) {}

    private List<CoreAddress> cores() {
        return CoreAddress.all().stream()
                .filter(core -> file.biasCount(core) > 0)
                .toList();
    }

    @Override
    public void describe(Facts facts) {
        BoardBiases biases = file.biases();
        int count = cores().stream().mapToInt(file::biasCount).sum() + file.generatorBiasCount();
        String dialect = file.dialect().name().toLowerCase(Locale.ROOT);
        facts.field("dialect", dialect).field("biases", count).field("generator_biases", file.generatorBiasCount());
        facts.field(
                "tau2_neurons",
                biases.tau2Neurons().stream().map(Object::toString).toList());
        facts.line("Biases as " + dialect.replace('_', ' ').replace("xml", "XML") + ": " + count + " for "
                + Facts.count(cores().size(), "core")
                + (file.generatorBiasCount() > 0
                        ? ", " + file.generatorBiasCount() + " of them the bias generators' own"
                        : ""));
        if (!biases.tau2Neurons().isEmpty()) {
            facts.line(Facts.count(biases.tau2Neurons().size(), "neuron") + " on the alternative leak, TAU2");
        }
        facts.line("Times in ms, of a typical neuron of the twin; what the file leaves out is as on a silent core");
        facts.row(
                "Core",
                "Set",
                "Membrane",
                "Refractory",
                "Fast exc.",
                "Slow exc.",
                "Fast inh.",
                "Slow inh.",
                "At rest (Hz)");
        List<Core> described = new ArrayList<>();
        for (CoreAddress address : cores()) {
            Core core = describe(address, biases.core(address));
            described.add(core);
            List<Object> row = new ArrayList<>(
                    List.of(address, core.biasesSet(), 1e3 * core.membraneTauS(), 1e3 * core.refractoryS()));
            core.synapseTausS().values().forEach(seconds -> row.add(1e3 * seconds));
            row.add(core.restingRateHz());
            facts.row(row.toArray());
        }
        facts.field("cores", described);
    }

    private Core describe(CoreAddress address, CoreBiases biases) {
        BiasSolver typical = BiasSolver.of(calibration, biases);
        Map<String, Double> taus = new LinkedHashMap<>();
        for (int code : new int[] {3, 2, 1, 0}) {
            SynapseType type = SynapseType.ofCode(code);
            taus.put(type.name().toLowerCase(Locale.ROOT), typical.synapseTauSeconds(type));
        }
        return new Core(
                address.chip(),
                address.core(),
                file.biasCount(address),
                typical.membraneTauSeconds(),
                typical.refractorySeconds(),
                taus,
                typical.restingRateHz(),
                biases.toMap());
    }

    @Override
    public void plot(Report report) {
        plot(file.biases(), cores(), report);
    }

    /** A column for each different set of biases. */
    static void plot(BoardBiases biases, List<CoreAddress> cores, Report report) {
        Map<CoreBiases, List<CoreAddress>> alike =
                cores.stream().collect(Collectors.groupingBy(biases::core, LinkedHashMap::new, Collectors.toList()));
        Table table = Table.withColumns(Stream.concat(
                                Stream.of("Bias"),
                                alike.values().stream()
                                        .map(group -> group.get(0)
                                                + (group.size() > 1 ? " and " + (group.size() - 1) + " alike" : "")))
                        .toArray(String[]::new))
                .caption("Coarse and fine values, L for the low level, and the nominal current.");
        for (Bias bias : Bias.values()) {
            table.row(Stream.concat(
                            Stream.of(bias.name()), alike.keySet().stream().map(core -> text(core.get(bias))))
                    .toArray());
        }
        report.section("Biases").table(table);
    }

    private static String text(BiasValue value) {
        double picoamps = value.nominalPicoamps();
        String current = picoamps >= 1e6
                ? Numbers.format(picoamps / 1e6, 2) + " µA"
                : picoamps >= 1e3 ? Numbers.format(picoamps / 1e3, 2) + " nA" : Numbers.format(picoamps, 2) + " pA";
        return value.coarse() + ", " + value.fine() + (value.highLevel() ? "" : " L") + " (" + current + ")";
    }
}
