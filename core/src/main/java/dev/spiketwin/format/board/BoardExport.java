package dev.spiketwin.format.board;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Span;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.board.ExportFolder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A model's reservoir as the files that cAER loads, with marker neurons on U0 C0. {@link BoardRecording} reads what
 * the board then records. Immutable.
 *
 * <pre>{@code
 * BoardExport export = BoardExport.of(model);
 * export.writeConfiguration(folder);
 * export.writeStimuli(excerpt, folder, System.err::println);
 * }</pre>
 */
public final class BoardExport {
    /** The setting of the spike generator for which the stimuli are written: a tick of 10 microseconds. */
    public static final int ISI_BASE = 900;

    private static final String STIMULUS_GLOB = "stimulus-[0-9][0-9][0-9]*.txt";

    private final Model model;
    private final DynapseConfig reservoir;
    private final List<Path> inputs;

    private BoardExport(Model model, DynapseConfig reservoir, List<Path> inputs) {
        this.model = model;
        this.reservoir = reservoir;
        this.inputs = inputs;
    }

    /** One stimulus file. */
    public static final class Part {
        private final Path file;
        private final Span span;
        private final int events;
        private final double durationSeconds;

        private Part(Path file, Slate slate, GeneratorProgram program) {
            this.file = file;
            span = new Span(slate.fromMillis() / 1e3, slate.toMillis() / 1e3);
            events = program.size();
            durationSeconds = program.durationMicros(ISI_BASE) / 1e6;
        }

        public Path file() {
            return file;
        }

        /** The stretch of the signal that it plays, which overlaps that of the file before. */
        public Span span() {
            return span;
        }

        public int events() {
            return events;
        }

        /** How long the generator takes to play it. */
        public double durationSeconds() {
            return durationSeconds;
        }
    }

    public static BoardExport of(Model model) {
        DynapseConfig reservoir = model.chipConfig()
                .orElseThrow(() -> new InputException("the model's reservoir is '"
                        + model.reservoirKind().name().toLowerCase(Locale.ROOT)
                        + "', which does not run on the chip; train one that does, such as 'random'"));
        CoreAddress markerCore = Markers.STANDARD.core();
        if (reservoir.connections().stream()
                .anyMatch(line -> line.target().coreAddress().equals(markerCore))) {
            throw new InputException("the model's reservoir uses " + markerCore + ", which the marker neurons need");
        }
        return new BoardExport(model, reservoir, List.of());
    }

    /** Refuses to write over any of these files. */
    public BoardExport sparing(Collection<Path> files) {
        return new BoardExport(model, reservoir, List.copyOf(files));
    }

    /** The reservoir with the marker neurons. */
    public DynapseConfig config() {
        List<Connection> connections = new ArrayList<>(Markers.STANDARD.connections());
        connections.addAll(SlateCode.connections());
        connections.addAll(reservoir.connections());
        return new DynapseConfig(connections, reservoir.biases().with(Markers.STANDARD.core(), Markers.BIASES));
    }

    /** Writes {@code network.txt} and {@code biases.txt}, and returns them in that order. */
    public List<Path> writeConfiguration(Path folder) {
        DynapseConfig config = config();
        config.routing();
        return new ExportFolder(folder, inputs)
                .writeConfiguration(config, "Play the stimulus files of this network with ISI base " + ISI_BASE);
    }

    /** Writes {@code stimulus-001.txt} and as many more as the excerpt takes, in constant memory. */
    public List<Part> writeStimuli(Excerpt excerpt, Path folder, Consumer<String> warnings) {
        Span played = model.playedSpan(excerpt);
        int wantedFrom = millis(Math.floor(1e3 * excerpt.span().fromSeconds()));
        int wantedTo = millis(Math.ceil(1e3 * excerpt.span().toSeconds()));
        short networkCode = Slate.codeOf(reservoir.connections());
        List<Part> parts = new ArrayList<>();
        StimulusSplitter splitter = new StimulusSplitter(
                millis(Math.floor(1e3 * played.fromSeconds())),
                (from, to) ->
                        new Slate(from, to, wantedFrom, wantedTo, Slate.codeOf(excerpt.signal(), from), networkCode),
                (slate, program) -> {
                    Path file = new ExportFolder(folder, inputs).stimulusFile(parts.size() + 1);
                    StimulusFile.of(program).write(file);
                    parts.add(new Part(file, slate, program));
                });
        model.stimulus(excerpt, splitter);
        splitter.finish(millis(Math.ceil(1e3 * played.toSeconds())));
        warnOfLeftovers(folder, parts, warnings);
        return List.copyOf(parts);
    }

    private static int millis(double wholeMillis) {
        if (wholeMillis > Integer.MAX_VALUE) {
            throw new InputException("a stimulus can reach 24 days into a signal, and this one reaches further");
        }
        return (int) wholeMillis;
    }

    private static void warnOfLeftovers(Path folder, List<Part> parts, Consumer<String> warnings) {
        List<Path> leftovers = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, STIMULUS_GLOB)) {
            files.forEach(leftovers::add);
        } catch (IOException e) {
            throw InputException.cannotRead(folder, e);
        }
        parts.forEach(part -> leftovers.remove(part.file()));
        leftovers.stream()
                .min(Path::compareTo)
                .ifPresent(first -> warnings.accept(first + (leftovers.size() == 1 ? " is" : " and those after it are")
                        + " left from an earlier export; delete or skip them"));
    }
}
