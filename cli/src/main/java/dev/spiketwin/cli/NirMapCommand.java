package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.circuit.CircuitExport;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.nir.Feed;
import dev.spiketwin.format.internal.nir.Imported;
import dev.spiketwin.format.internal.nir.Mapping;
import dev.spiketwin.format.internal.nir.Playback;
import dev.spiketwin.format.internal.nir.Reading.Choice;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "map",
        description = {
            "Map a NIR graph to a chip and list what is approximated, or say what does not fit and exit with 1.",
            "Given --spikes or a --duration, run it on the twin beside the ideal engine."
        },
        footer = "  spiketwin nir map lif.nir --chip dynapse --spikes input.csv -o board")
final class NirMapCommand extends Subcommand {
    enum Chip {
        DYNAPSE,
        SPIKEY
    }

    @Mixin
    NirGraphOptions source;

    @Option(names = "--chip", paramLabel = "dynapse|spikey", order = 0, description = "The chip (default: dynapse).")
    Chip chip = Chip.DYNAPSE;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            order = 10,
            description = "A folder for places.csv, the twin's spikes.csv, and the files that a DYNAP-SE loads.")
    @Nullable
    Path folder;

    @Option(
            names = "--slowdown",
            paramLabel = "N",
            order = 20,
            description = "Stretch all times (default: enough to bring the membranes to 10ms or more).")
    @Nullable
    Double slowdown;

    @Mixin
    TwinOptions twin;

    record Layer(String node, int neurons, long idealSpikes, long chipSpikes) {}

    record Outcome(
            String chip,
            boolean fits,
            @Nullable String misfit,
            double slowdown,
            List<String> approximations,
            List<Layer> layers,
            List<String> files) {}

    @Override
    public Integer call() {
        if (chip == Chip.SPIKEY && twin.calibration.isGiven()) {
            throw new InputException("--calibration holds the constants of a DYNAP-SE, not of Spikey");
        }
        Calibration calibration = twin.calibration.calibration();
        double factor = slowdown == null ? 0 : Require.inRange("--slowdown", slowdown, 1e-3, 1e6);
        Imported graph = source.read(List.of(Choice.NODES_ONLY), terminal()::warn);
        Feed feed = source.feed(graph, source.spikes, terminal()::warn);
        long endMicros = source.spikes == null && source.durationSeconds == null ? 0 : source.endMicros(graph, feed);
        String name = chip.name().toLowerCase(Locale.ROOT);
        Mapping mapping;
        try {
            mapping = chip == Chip.SPIKEY
                    ? Mapping.toSpikey(graph, factor)
                    : Mapping.toDynapse(graph, factor, calibration);
        } catch (InputException misfit) {
            String reason = String.valueOf(misfit.getMessage());
            print(
                    new Outcome(name, false, reason, Double.NaN, List.of(), List.of(), List.of()),
                    "It does not fit: "
                            + reason.replaceFirst("^the network does not fit [^:]*: ?", "")
                                    .replaceAll("[\\p{Cc}&&[^\n]]", "?"));
            return NOT_MET;
        }
        Map<String, Spikes> fired =
                endMicros == 0 ? Map.of() : mapping.run(feed, endMicros, twin.chipSeed, twin.noiseSeed);
        List<Layer> layers = besideIdeal(fired, graph, feed, endMicros);
        List<String> files =
                write(mapping, feed, fired).stream().map(Path::toString).toList();
        Outcome outcome = new Outcome(name, true, null, mapping.slowdown(), mapping.approximations(), layers, files);
        print(outcome, text(outcome));
        return DONE;
    }

    private List<Layer> besideIdeal(Map<String, Spikes> fired, Imported graph, Feed feed, long endMicros) {
        Playback ideal = new Playback(graph, feed, endMicros, twin.noiseSeed, terminal());
        ideal.run();
        return fired.entrySet().stream()
                .map(each -> new Layer(
                        each.getKey(),
                        graph.population(each.getKey()).size(),
                        ideal.spikeCount(graph.population(each.getKey())),
                        each.getValue().size()))
                .toList();
    }

    private List<Path> write(Mapping mapping, Feed feed, Map<String, Spikes> fired) {
        if (folder == null) {
            return List.of();
        }
        List<Path> spared = new ArrayList<>(source.files(source.spikes));
        spared.addAll(twin.calibration.files());
        Path spikes = folder.resolve("spikes.csv");
        OutputFile.requireNotAnInput(spikes, spared);
        List<Path> files = new ArrayList<>(mapping.write(folder, feed, spared));
        if (!fired.isEmpty()) {
            Mapping.writeSpikes(spikes, fired);
            files.add(spikes);
        }
        return files;
    }

    private static String text(Outcome outcome) {
        StringBuilder text = new StringBuilder("It fits, with these approximations besides mismatch and noise:\n");
        outcome.approximations.forEach(
                each -> text.append("- ").append(Texts.printable(each)).append('\n'));
        Columns table = new Columns().row("Node", "Neurons", "Ideal spikes", "On the twin");
        outcome.layers.forEach(
                each -> table.row(each.node, "" + each.neurons, "" + each.idealSpikes, "" + each.chipSpikes));
        text.append(outcome.layers.isEmpty() ? "\n" : "\n" + table.text() + "\n");
        outcome.files.forEach(file -> text.append("Wrote ").append(file).append('\n'));
        if (outcome.files.stream().anyMatch(file -> file.endsWith("stimulus-001.txt"))) {
            text.append(
                    "Play the stimulus with ISI base " + CircuitExport.ISI_BASE + ". It starts with 0.5 s of rest.");
        }
        return text.toString();
    }
}
