package dev.spiketwin.detect;

import dev.spiketwin.Progress;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.internal.Require;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Learns to find the annotated events of a signal, and to tell some labels from the rest. Immutable.
 *
 * <pre>{@code
 * Excerpt record = Excerpt.of(Records.open(Path.of("mitdb/119")).labelled());
 * Model model = Trainer.forTargets("V", "E").train(record.between(0, 600));
 * Score score = model.evaluate(record.between(600, 900)).score();
 * }</pre>
 */
public final class Trainer {
    private final TrainerSettings settings;

    private Trainer(TrainerSettings settings) {
        this.settings = settings;
    }

    public static Trainer forTargets(String... labels) {
        return forTargets(List.of(labels));
    }

    /** The defaults, for the events with any of these labels. */
    public static Trainer forTargets(List<String> labels) {
        return new Trainer(new TrainerSettings()).with(copy -> copy.targets = List.copyOf(labels));
    }

    /** Labels that mark something other than an event, such as comments. */
    public Trainer withIgnoredLabels(List<String> labels) {
        return with(copy -> copy.ignored = List.copyOf(labels));
    }

    public Trainer withReservoir(ReservoirKind kind) {
        return with(copy -> copy.reservoir = kind);
    }

    /**
     * Takes the encoder and the reservoir from a model, with its seeds and circuit constants, and fits only new
     * readouts. A board's recording must be trained on in this way if the model that it ran had other settings.
     */
    public Trainer like(Model model) {
        return with(copy -> copy.template = model);
    }

    /** The circuit constants that the biases are solved for and that the twin runs with. */
    public Trainer withCalibration(Calibration calibration) {
        return with(copy -> copy.calibration = calibration);
    }

    /** Picks the specimen of the chip; 1 by default. */
    public Trainer withChipSeed(long seed) {
        return with(copy -> copy.chipSeed = seed);
    }

    /** Picks the trial, and the disturbances that training adds; 1 by default. */
    public Trainer withNoiseSeed(long seed) {
        return with(copy -> copy.noiseSeed = seed);
    }

    /** Picks the reservoir's random connections; 1 by default. */
    public Trainer withWiringSeed(long seed) {
        return with(copy -> copy.wiringSeed = seed);
    }

    /**
     * The most neurons of a random reservoir, from 24 to 768; 576 by default. It has 24 pools of equal size, so the
     * count is rounded down to a multiple of that. Fewer neurons need less power and give noisier traces.
     */
    public Trainer withNeurons(int count) {
        Require.inRange("the number of neurons", count, RandomReservoir.POOLS, RandomReservoir.MAX_NEURONS);
        return with(copy -> copy.neurons = count);
    }

    /** The twin's time step, which must divide 5 ms; 1000 by default. */
    public Trainer withStepMicros(int micros) {
        return with(copy -> copy.stepMicros = micros);
    }

    /** The edges of the band-pass before the encoder; 1.5 and 30 Hz by default. */
    public Trainer withBandHz(double low, double high) {
        return with(copy -> {
            copy.lowHz = low;
            copy.highHz = high;
        });
    }

    /** Trains on many specimens of the chip, so that the model works on one that it has never met. */
    public Trainer withPortable(boolean portable) {
        return with(copy -> copy.portable = portable);
    }

    /** Leaves the upside-down copies out of training. Needed where the sign itself tells a target from the rest. */
    public Trainer withFixedPolarity(boolean fixed) {
        return with(copy -> copy.fixedPolarity = fixed);
    }

    /**
     * Not API. Changes the network and biases that are designed for the chip, before anything is learnt on them.
     *
     * @hidden
     */
    public Trainer internalWithChange(UnaryOperator<DynapseConfig> change) {
        return with(copy -> copy.configChange = change);
    }

    /**
     * Not API. The network and biases that training would design; empty if the reservoir is not on the chip.
     *
     * @hidden
     */
    public Optional<DynapseConfig> internalDesign() {
        return StandardDesign.reservoir(settings) instanceof ReservoirDesign.Chip chip
                ? Optional.of(chip.config())
                : Optional.empty();
    }

    /** The model does not depend on it; 1 by default. */
    public Trainer withThreads(int threads) {
        return with(copy -> copy.threads = Require.inRange("the thread count", threads, 1, 4096));
    }

    public Trainer withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** Receives what was survived, such as gaps in a signal. By default warnings are dropped. */
    public Trainer withWarnings(Consumer<String> receiver) {
        return with(copy -> copy.warnings = receiver);
    }

    public Model train(Excerpt... excerpts) {
        return train(List.of(excerpts));
    }

    /** With three or more excerpts, the model is tuned for signals that it has not seen, such as new patients'. */
    public Model train(List<Excerpt> excerpts) {
        return new Training(settings, excerpts).run();
    }

    private Trainer with(Consumer<TrainerSettings> change) {
        TrainerSettings copy = settings.copy();
        change.accept(copy);
        return new Trainer(copy);
    }
}
