package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.board.Emulation;
import dev.spiketwin.format.internal.board.Playlist;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.learn.fit.BoardExperiment;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The runs of a board that a fit uses. Each option is given once for every recording, in order, or once for all. */
final class ExperimentOptions {
    @Option(
            names = "--recording",
            paramLabel = "F",
            required = true,
            order = 1,
            description = "What the board recorded (AEDAT).")
    List<Path> recordings = new ArrayList<>();

    @Option(names = "--network", paramLabel = "F", required = true, order = 2, description = "Its connections.")
    List<Path> networks = new ArrayList<>();

    @Option(names = "--biases", paramLabel = "F", required = true, order = 3, description = "Its biases.")
    List<Path> biases = new ArrayList<>();

    @Option(
            names = "--stimulus",
            paramLabel = "F",
            required = true,
            order = 4,
            description = "What the spike generator played.")
    List<Path> stimuli = new ArrayList<>();

    @Mixin
    GeneratorOptions generator;

    @Option(
            names = "--start",
            paramLabel = "T",
            order = 20,
            converter = Seconds.class,
            description =
                    "When the stimulus began on the recording's clock (default: found from trigger and monitor neurons).")
    List<Double> startsSeconds = new ArrayList<>();

    @Option(
            names = "--span",
            paramLabel = "T",
            order = 21,
            converter = Seconds.class,
            description = "How much of the stimulus to compare; one cycle is enough (default: 4s).")
    List<Double> spansSeconds = new ArrayList<>();

    List<BoardExperiment> read(Consumer<String> warnings) {
        return IntStream.range(0, recordings.size())
                .mapToObj(i -> read(i, warnings))
                .toList();
    }

    private BoardExperiment read(int index, Consumer<String> warnings) {
        DynapseConfig config = Emulation.load(
                List.of(pick("--network", networks, index)), List.of(pick("--biases", biases, index)), warnings);
        Path stimulusFile = pick("--stimulus", stimuli, index);
        Spikes stimulus = Playlist.program(stimulusFile, StimulusFile.read(stimulusFile), generator.intervalTicks)
                .events(generator.requiredIsiBase());
        String name = nameOf(recordings.get(index));
        AedatReader reader = AedatReader.of(recordings.get(index));
        Spikes recording = reader.read(warnings);
        BoardExperiment experiment;
        if (!startsSeconds.isEmpty()) {
            long startMicros = Math.round(1e6 * pick("--start", startsSeconds, index));
            experiment = BoardExperiment.of(name, config, stimulus, recording, startMicros);
        } else if (reader.header().lines().stream().anyMatch(line -> line.contains("Emulated by Spiketwin"))) {
            experiment = BoardExperiment.of(name, config, stimulus, recording, 0);
        } else {
            experiment = BoardExperiment.of(name, config, stimulus, recording);
        }
        return spansSeconds.isEmpty() ? experiment : experiment.withSpanSeconds(pick("--span", spansSeconds, index));
    }

    /** The file's name, or its path if another recording has that name too. */
    private String nameOf(Path recording) {
        long namesakes = recordings.stream()
                .filter(other -> Objects.equals(other.getFileName(), recording.getFileName()))
                .count();
        return String.valueOf(namesakes == 1 ? recording.getFileName() : recording);
    }

    private <T> T pick(String option, List<T> values, int index) {
        if (values.size() != 1 && values.size() != recordings.size()) {
            throw new InputException(option + " is given " + values.size() + " times for " + recordings.size()
                    + " recordings; give it once for each, or once for all");
        }
        return values.get(values.size() == 1 ? 0 : index);
    }

    List<Path> files() {
        return Stream.of(recordings, networks, biases, stimuli)
                .flatMap(List::stream)
                .toList();
    }

    /** The settings and the checksums of the files. */
    Map<String, String> origin() {
        Map<String, String> origin = new LinkedHashMap<>();
        for (Path file : files()) {
            origin.put("input " + (origin.size() + 1) + ", " + file.getFileName(), Checksums.sha256(file));
        }
        origin.put("isi_base", String.valueOf(generator.isiBase));
        origin.put("interval", generator.intervalTicks == null ? "from the file" : generator.intervalTicks.toString());
        origin.put("start_s", startsSeconds.isEmpty() ? "found" : startsSeconds.toString());
        origin.put(
                "span_s",
                (spansSeconds.isEmpty() ? List.of(BoardExperiment.DEFAULT_SPAN_SECONDS) : spansSeconds).toString());
        return origin;
    }
}
