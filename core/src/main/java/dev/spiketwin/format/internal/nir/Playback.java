package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;

/** One run of a graph on the engine, with its tables of spikes and traces. */
public final class Playback {
    static final List<String> SPIKE_HEADINGS = List.of("time_s", "node", "neuron");

    private static final int STEPS_PER_REPORT = 1000;

    private final Imported graph;
    private final Feed feed;
    private final Simulation simulation;
    private final long endMicros;
    private final Progress progress;
    private final double[] values;
    private final Map<Population, long[]> counts = new HashMap<>();
    private int nextChange;

    /** The run lasts for whole steps, until an end or just beyond. */
    public Playback(Imported graph, Feed feed, long endMicros, long noiseSeed, Progress progress) {
        this.graph = graph;
        this.feed = feed;
        this.progress = progress;
        this.endMicros = endMicros + Math.floorMod(-endMicros, graph.stepMicros());
        simulation = new Simulation(graph.network(), noiseSeed, graph.stepMicros());
        values = new double[graph.inputs().stream().mapToInt(Population::size).sum()];
        graph.inputs().stream()
                .filter(Population::isInput)
                .forEach(input -> simulation.inject(input, feed.spikesOf(input)));
        graph.outputs().forEach(output -> simulation.record(output, counter(output)));
    }

    /** Writes the spikes of some populations while the rest of the work, which must run to the end, is done. */
    public void recording(Path file, List<Population> populations, Runnable rest) {
        RowWriter.write(file, SPIKE_HEADINGS, rows -> {
            for (Population population : populations) {
                SpikeSink counter = counter(population);
                simulation.record(population, (micros, neuron) -> {
                    counter.accept(micros, neuron);
                    writeSpike(rows, micros, population.name(), neuron);
                });
            }
            rest.run();
        });
    }

    private SpikeSink counter(Population population) {
        long[] own = counts.computeIfAbsent(population, unused -> new long[population.size()]);
        return (micros, neuron) -> own[neuron]++;
    }

    static void writeSpike(RowWriter rows, long timeMicros, String node, int neuron) {
        rows.number(timeMicros / 1e6).text(node).whole(neuron).endRow();
    }

    public void run() {
        run(STEPS_PER_REPORT, unused -> {});
    }

    /** Runs, and writes a row for each step: its start, and each neuron's membrane or value at its end. */
    public void runTracing(Path file, List<Population> populations) {
        List<String> headings = new ArrayList<>(List.of("time_s"));
        for (Population population : populations) {
            for (int neuron = 0; neuron < population.size(); neuron++) {
                headings.add(population.name() + "[" + neuron + "]");
            }
        }
        RowWriter.write(
                file,
                headings,
                rows -> run(1, startMicros -> {
                    rows.number(startMicros / 1e6);
                    for (Population population : populations) {
                        Arrays.stream(membranes(population)).forEach(rows::number);
                    }
                    rows.endRow();
                }));
    }

    private void run(int strideSteps, LongConsumer afterStride) {
        int step = graph.stepMicros();
        for (long start = 0; start < endMicros; start = simulation.timeMicros()) {
            applyChangesBefore(start + step);
            long nextChangeMicros = nextChange < feed.changes.size()
                    ? feed.changes.get(nextChange).timeMicros()
                    : endMicros;
            simulation.advanceTo(Math.min(Math.min(endMicros, nextChangeMicros), start + (long) strideSteps * step));
            afterStride.accept(start);
            progress.report("Running", simulation.timeMicros() / step, endMicros / step);
        }
        graph.network().populations().stream().filter(each -> !each.isInput()).forEach(this::membranes);
    }

    private void applyChangesBefore(long timeMicros) {
        int first = nextChange;
        for (;
                nextChange < feed.changes.size() && feed.changes.get(nextChange).timeMicros() < timeMicros;
                nextChange++) {
            values[feed.changes.get(nextChange).channel()] =
                    feed.changes.get(nextChange).value();
        }
        for (Population input : nextChange > first ? graph.inputs() : List.<Population>of()) {
            int channel = feed.firstChannel(input);
            simulation.internalDrive(input, Arrays.copyOfRange(values, channel, channel + input.size()));
        }
    }

    /** Each neuron's membrane or value now. One that has overflowed is an error. */
    public double[] membranes(Population population) {
        double[] membranes = new double[population.size()];
        Arrays.setAll(membranes, neuron -> simulation.membrane(population, neuron));
        if (!Arrays.stream(membranes).allMatch(Double::isFinite)) {
            throw InputException.in(
                    graph.graph.file,
                    "the values of " + Texts.quote(population.name()) + " have grown without bound by "
                            + Texts.number(simulation.timeMicros() / 1e6) + " s");
        }
        return membranes;
    }

    public long spikeCount(Population population) {
        return simulation.spikeCount(population);
    }

    /** The spikes of each neuron of an output. */
    public long[] spikeCounts(Population output) {
        return Objects.requireNonNull(counts.get(output)).clone();
    }

    public double seconds() {
        return endMicros / 1e6;
    }
}
