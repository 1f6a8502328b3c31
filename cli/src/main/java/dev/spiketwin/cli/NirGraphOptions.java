package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.format.internal.nir.Feed;
import dev.spiketwin.format.internal.nir.Imported;
import dev.spiketwin.format.internal.nir.Reading;
import dev.spiketwin.format.internal.nir.Reading.Choice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A NIR graph, how it is meant, and the input that it is run on. */
final class NirGraphOptions {
    private static final double MAX_SECONDS = 30 * 24 * 3600;

    /** More than this is more likely a wrong unit of time than a wish. */
    private static final long MAX_IMPLIED_STEPS = 100_000_000;

    enum TimeUnit {
        S(1),
        MS(1e-3),
        US(1e-6);

        final double seconds;

        TimeUnit(double seconds) {
            this.seconds = seconds;
        }
    }

    @Parameters(paramLabel = "GRAPH", description = "The NIR file.")
    Path file;

    @Option(
            names = "--spikes",
            paramLabel = "F.csv",
            order = 1,
            description = "Input spikes: rows of time_s,neuron, or a row of counts"
                    + " for each step and a column for each channel.")
    @Nullable
    Path spikes;

    @Option(
            names = "--columns",
            paramLabel = "NAME",
            split = ",",
            order = 3,
            description = "The columns that hold the channels, by heading or by number from 1 (default: all).")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--duration",
            paramLabel = "T",
            order = 4,
            converter = Seconds.class,
            description = "How long to run (default: all the rows of steps, or until 0.1s after the last spike).")
    @Nullable
    Double durationSeconds;

    @Option(
            names = "--source-dt",
            paramLabel = "T",
            order = 30,
            converter = Seconds.class,
            description = "The step of the simulator that wrote the graph. A spike is"
                    + " an input of 1 for this long (default: --step).")
    @Nullable
    Double sourceStepSeconds;

    @Option(names = "--impulses", order = 31, description = "A spike is an impulse of area 1 instead.")
    boolean impulses;

    @Option(
            names = "--step",
            paramLabel = "T",
            order = 32,
            converter = Seconds.class,
            description = "The ideal engine's time step (default: --source-dt, or 0.1ms).")
    @Nullable
    Double stepSeconds;

    @Option(
            names = "--euler",
            order = 33,
            description = "Take Euler steps, as snnTorch and Norse do, instead of exact ones.")
    boolean euler;

    @Option(names = "--subtract", order = 34, description = "Reset by subtracting the threshold.")
    boolean subtracts;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us",
            order = 35,
            description = "The unit of the graph's times, and of a column of times that names none (default: s).")
    TimeUnit timeUnit = TimeUnit.S;

    @Mixin
    EncodingOption encoding;

    Imported read(List<Choice> more, Consumer<String> warnings) {
        Reading reading = new Reading().withTimeUnitSeconds(timeUnit.seconds);
        reading = stepSeconds == null ? reading : reading.withStepMicros(Seconds.toStepMicros(stepSeconds));
        reading = sourceStepSeconds == null ? reading : reading.withSourceStepSeconds(sourceStepSeconds);
        reading = impulses ? reading.with(Choice.IMPULSES) : reading;
        reading = euler ? reading.with(Choice.EULER) : reading;
        reading = subtracts ? reading.with(Choice.SUBTRACTION) : reading;
        for (Choice choice : more) {
            reading = reading.with(choice);
        }
        Imported graph = new Imported(file, reading);
        graph.notes().forEach(warnings);
        return graph;
    }

    Feed feed(Imported graph, @Nullable Path table, Consumer<String> warnings) {
        if (table == null) {
            return new Feed(graph);
        }
        TableOptions options = new TableOptions(
                Double.NaN, timeUnit.seconds, encoding.codePage().orElse(Encodings.LEGACY), warnings);
        return Feed.read(graph, table, options, columns);
    }

    long endMicros(Imported graph, Feed feed) {
        if (durationSeconds != null) {
            if (durationSeconds < 1e-6 || durationSeconds > MAX_SECONDS) {
                throw new InputException(
                        "--duration is " + Texts.number(durationSeconds) + " s; expected 1us to 30 days");
            }
            return Math.round(1e6 * durationSeconds);
        }
        if (feed.endMicros() == 0) {
            throw new InputException("give the graph an input, or a --duration to run without one");
        }
        if (feed.endMicros() / graph.stepMicros() > MAX_IMPLIED_STEPS) {
            throw new InputException("the input lasts " + Texts.number(feed.endMicros() / 1e6)
                    + " s; name the unit of its times in their heading, as in time_us, or give a --duration");
        }
        return feed.endMicros();
    }

    /** The files that are read, which no output may replace. */
    List<Path> files(@Nullable Path table) {
        return table == null ? List.of(file) : List.of(file, table);
    }
}
