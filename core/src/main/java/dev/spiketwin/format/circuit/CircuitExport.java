package dev.spiketwin.format.circuit;

import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.board.ExportFolder;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the files that load a timing circuit onto a board, or into {@code emulate}. Immutable. */
public final class CircuitExport {
    /** The stimulus files count in microseconds. */
    public static final int ISI_BASE = 90;

    /** Before each trial, as in Nilsson 2023. */
    private static final long REST_MICROS = 500_000;

    private final DynapseConfig config;
    private final Stimulus trials;
    private final List<Path> spared;

    private CircuitExport(DynapseConfig config, Stimulus trials, List<Path> spared) {
        this.config = config;
        this.trials = trials;
        this.spared = spared;
    }

    public static CircuitExport of(DynapseConfig config) {
        config.routing();
        return new CircuitExport(config, Stimulus.NONE, List.of());
    }

    /** Adds generator events to the stimulus, after half a second of rest. */
    public CircuitExport withTrial(Spikes events) {
        return new CircuitExport(config, trials.then(REST_MICROS, Stimulus.of(events)), spared);
    }

    /** Refuses to write over any of these files. */
    public CircuitExport sparing(Collection<Path> files) {
        return new CircuitExport(config, trials, List.copyOf(files));
    }

    /** Writes {@code network.txt}, {@code biases.txt} and, for any trials, {@code stimulus-001.txt} and on. */
    public List<Path> write(Path folder) {
        List<GeneratorProgram> programs = trials.events().isEmpty() ? List.of() : trials.programs(ISI_BASE);
        ExportFolder export = new ExportFolder(folder, spared);
        // Named first, so that a refusal comes before anything is written.
        List<Path> stimuli = IntStream.rangeClosed(1, programs.size())
                .mapToObj(export::stimulusFile)
                .toList();
        List<Path> configuration = export.writeConfiguration(
                config, "Load onto empty CAMs: the order of the lines chooses the slots. ISI base " + ISI_BASE);
        for (int part = 0; part < programs.size(); part++) {
            StimulusFile.of(programs.get(part)).write(stimuli.get(part));
        }
        return Stream.concat(configuration.stream(), stimuli.stream()).toList();
    }
}
