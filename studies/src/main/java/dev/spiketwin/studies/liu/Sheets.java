package dev.spiketwin.studies.liu;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.reservoir.LiuPresets;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Liu's baseline and tuned reservoirs: from his own files if the data has them, and otherwise from our presets. */
final class Sheets {
    static final CoreAddress CORE = new CoreAddress(0, 1);
    static final int NEURONS = NeuronAddress.NEURONS_PER_CORE;

    /** Which of his two heuristics are applied. */
    enum Tuning {
        BASELINE("baseline"),
        LEAST_LEAK("heuristic 1 alone"),
        SLOW_RECURRENCE("heuristic 2 alone"),
        TUNED("tuned");

        final String label;

        Tuning(String label) {
            this.label = label;
        }
    }

    private final @Nullable ChipReservoir baselineFiles;
    private final @Nullable ChipReservoir tunedFiles;
    private final int stepMicros;

    /** Says in the report where the reservoirs come from. */
    Sheets(StudyRun run) {
        boolean hasFiles = run.hasData("dynapse");
        baselineFiles = hasFiles ? read(run, "baseline") : null;
        tunedFiles = hasFiles ? read(run, "tuned") : null;
        stepMicros = run.size(500, 100);
        run.report()
                .text(
                        hasFiles
                                ? "The twin ran Liu's own network and bias files."
                                : "Without --data, the twin ran our own sheets, drawn by Liu's rule, with his biases as"
                                        + " presets. With it, the twin runs his own network and bias files.")
                .setting("Time step (µs)", stepMicros);
    }

    private static ChipReservoir read(StudyRun run, String name) {
        DynapseConfig config = new DynapseConfig(
                NetworkFile.read(run.data("dynapse/" + name + "_reservoir.txt")).connections(),
                BiasFile.read(run.data("dynapse/" + name + "_bias.txt")).biases());
        return ChipReservoir.of(config, CORE.neurons());
    }

    /** One trial. Trials of one replicate share the chip and the wiring. */
    Spikes respond(Tuning tuning, Replicate replicate, int trial, Stimulus stimulus) {
        DynapseTwin.Builder chip = replicate
                .dynapse()
                .noiseSeed(Seeds.derive(replicate.seed(), trial))
                .stepMicros(stepMicros);
        return reservoir(tuning, replicate).respond(chip, stimulus);
    }

    private ChipReservoir reservoir(Tuning tuning, Replicate replicate) {
        ChipReservoir baseline = baselineFiles != null
                ? baselineFiles
                : ChipReservoir.place(ReservoirTopology.sheet(replicate.seed()), LiuPresets.BASELINE);
        return switch (tuning) {
            case BASELINE -> baseline;
            case LEAST_LEAK -> LiuPresets.withLeastLeak(baseline);
            case SLOW_RECURRENCE -> LiuPresets.withSlowRecurrence(baseline);
            case TUNED -> tunedFiles != null ? tunedFiles : LiuPresets.tuned(baseline);
        };
    }

    /** A box for each {@link Tuning}, in that order, with a figure of each chip. */
    static <T> Plot boxPlot(String title, List<List<T>> byTuning, ToDoubleFunction<T> figure) {
        return Plot.titled(title)
                .categories(Arrays.stream(Tuning.values())
                        .map(tuning -> tuning.label)
                        .toList())
                .boxes(
                        "",
                        byTuning.stream().map(chips -> Values.of(chips, figure)).toList())
                .wide();
    }
}
