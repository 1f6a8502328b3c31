package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.nir.Feed;
import dev.spiketwin.format.internal.nir.Imported;
import dev.spiketwin.format.internal.nir.Playback;
import dev.spiketwin.format.internal.nir.Reading.Choice;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.network.Population;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run a NIR graph on the ideal engine.",
        footer = {
            "  spiketwin nir run lif.nir --spikes input.csv -o spikes.csv --traces membrane.csv",
            "  spiketwin nir run snntorch.nir --source-dt 0.1ms --euler --subtract --spikes input.csv"
        })
final class NirRunCommand extends Subcommand {
    private static final int MOST_LISTED = 20;

    @Mixin
    NirGraphOptions source;

    @Option(
            names = "--values",
            paramLabel = "F.csv",
            order = 2,
            description = "Input values instead: a column for each channel, and a row for each step or time_s.")
    @Nullable
    Path values;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F.csv",
            order = 10,
            description = "The outputs' spikes, as time_s,node,neuron; or their values, if nothing there fires.")
    @Nullable
    Path output;

    @Option(
            names = "--record",
            paramLabel = "NODE",
            split = ",",
            order = 11,
            description = "Also write this node's spikes.")
    List<String> recorded = new ArrayList<>();

    @Option(
            names = "--traces",
            paramLabel = "F.csv",
            order = 12,
            description = "Membranes and values, a row for each step.")
    @Nullable
    Path traces;

    @Option(
            names = "--trace",
            paramLabel = "NODE",
            split = ",",
            order = 13,
            description = "A node to trace (default: the outputs, or the neurons that they repeat).")
    List<String> traced = new ArrayList<>();

    @Option(
            names = "--nodes-only",
            order = 36,
            description = "Run the nodes of one of our own exports, not the original network in its metadata.")
    boolean nodesOnly;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 82,
            description = "Picks the noise of an original (default: 1).")
    long noiseSeed = 1;

    record Layer(String node, int neurons, @Nullable Long spikes) {}

    record Output(
            String node,
            @Nullable List<Long> spikeCounts,
            @Nullable List<Double> finalValues) {}

    record Outcome(
            double durationS,
            double dtS,
            double spikeAreaS,
            boolean original,
            int inputSpikes,
            List<Layer> layers,
            List<Output> outputs,
            List<String> files,
            List<String> notes) {}

    @Override
    public Integer call() {
        Path table = table();
        List<Path> files = guardedOutputs(table);
        List<Choice> choices =
                values != null ? List.of(Choice.VALUES) : nodesOnly ? List.of(Choice.NODES_ONLY) : List.of();
        Imported graph = source.read(choices, terminal()::warn);
        Feed feed = source.feed(graph, table, terminal()::warn);
        Playback playback = new Playback(graph, feed, source.endMicros(graph, feed), noiseSeed, terminal());
        run(graph, playback);
        Outcome outcome = new Outcome(
                playback.seconds(),
                graph.stepMicros() / 1e6,
                graph.spikeAreaSeconds(),
                graph.isOriginal(),
                feed.spikeCount(),
                graph.neurons().stream()
                        .map(each -> new Layer(
                                each.name(), each.size(), Imported.spikes(each) ? playback.spikeCount(each) : null))
                        .toList(),
                graph.outputs().stream().map(each -> outputOf(each, playback)).toList(),
                files.stream().map(Path::toString).toList(),
                graph.notes());
        print(outcome, text(outcome));
        return DONE;
    }

    private @Nullable Path table() {
        if (values != null && source.spikes != null) {
            throw new InputException("give --spikes or --values, not both");
        }
        return values != null ? values : source.spikes;
    }

    private List<Path> guardedOutputs(@Nullable Path table) {
        if (output == null && !recorded.isEmpty()) {
            throw new InputException("--record needs -o, which names the file");
        }
        if (output != null && traces != null) {
            OutputFile.requireDistinct(output, traces);
        }
        List<Path> files = Stream.of(output, traces).filter(Objects::nonNull).toList();
        files.forEach(file -> OutputFile.requireNotAnInput(file, source.files(table)));
        return files;
    }

    private void run(Imported graph, Playback playback) {
        List<Population> firing = Stream.concat(
                        graph.outputs().stream().filter(Imported::spikes),
                        recorded.stream().map(name -> firing(graph, name)))
                .distinct()
                .toList();
        boolean outputHoldsValues = firing.isEmpty() && traces == null;
        Path tracesFile = outputHoldsValues ? output : traces;
        if (tracesFile == null && !traced.isEmpty()) {
            throw new InputException("--trace needs --traces, which names the file");
        }
        List<Population> watched = traced.isEmpty()
                ? graph.outputs().stream()
                        .map(each -> Imported.spikes(each) ? graph.behind(each) : each)
                        .distinct()
                        .toList()
                : traced.stream().map(graph::population).distinct().toList();
        Runnable rest = tracesFile == null ? playback::run : () -> playback.runTracing(tracesFile, watched);
        if (output == null || outputHoldsValues) {
            rest.run();
        } else {
            playback.recording(output, firing, rest);
        }
    }

    private static Population firing(Imported graph, String name) {
        Population population = graph.population(name);
        if (!Imported.spikes(population)) {
            throw new InputException(Texts.quote(name) + " does not fire; --trace gives its values");
        }
        return population;
    }

    private static Output outputOf(Population output, Playback playback) {
        return Imported.spikes(output)
                ? new Output(
                        output.name(),
                        Arrays.stream(playback.spikeCounts(output)).boxed().toList(),
                        null)
                : new Output(
                        output.name(),
                        null,
                        Arrays.stream(playback.membranes(output)).boxed().toList());
    }

    private static String text(Outcome outcome) {
        StringBuilder text =
                new StringBuilder("Ran " + (outcome.original ? "the exported network itself " : "") + "for "
                        + Texts.number(outcome.durationS) + " s in steps of " + Texts.number(1e3 * outcome.dtS) + " ms"
                        + (outcome.inputSpikes > 0 ? ", on " + outcome.inputSpikes + " input spikes\n\n" : "\n\n"));
        Columns table = new Columns().row("Node", "Neurons", "Spikes");
        outcome.layers.forEach(each -> table.row(each.node, "" + each.neurons, Objects.toString(each.spikes, "-")));
        text.append(outcome.layers.isEmpty() ? "" : table.text() + "\n");
        for (Output each : outcome.outputs) {
            List<? extends Number> numbers =
                    each.spikeCounts != null ? each.spikeCounts : Objects.requireNonNull(each.finalValues);
            text.append(each.spikeCounts != null ? "Spikes of " : "Final values of ")
                    .append(Texts.quote(each.node))
                    .append(numbers.stream()
                            .limit(MOST_LISTED)
                            .map(number -> Texts.number(number.doubleValue()))
                            .collect(Collectors.joining(" ", ": ", numbers.size() > MOST_LISTED ? " ...\n" : "\n")));
        }
        outcome.files.forEach(file -> text.append("Wrote ").append(file).append('\n'));
        return text.toString();
    }
}
