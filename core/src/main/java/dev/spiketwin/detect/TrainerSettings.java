package dev.spiketwin.detect;

import dev.spiketwin.Progress;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a {@link Trainer} was told. It is changed only while it is being copied. */
final class TrainerSettings {
    List<String> targets = List.of();
    List<String> ignored = List.of();
    ReservoirKind reservoir = ReservoirKind.RANDOM;

    @Nullable
    Model template;

    Calibration calibration = Calibration.standard();
    UnaryOperator<DynapseConfig> configChange = UnaryOperator.identity();
    long chipSeed = 1;
    long noiseSeed = 1;
    long wiringSeed = 1;
    int neurons = RandomReservoir.USUAL_NEURONS;
    int stepMicros = 1000;
    double lowHz = 1.5;
    double highHz = 30;
    boolean portable;
    boolean fixedPolarity;
    int threads = 1;
    Progress progress = Progress.IGNORED;
    Consumer<String> warnings = message -> {};

    /** A network on the twin that these settings pick. */
    Chip onChip(DynapseConfig config, List<List<NeuronAddress>> pools) {
        List<List<Integer>> indices = pools.stream()
                .map(pool -> pool.stream().map(NeuronAddress::index).toList())
                .toList();
        return new Chip(configChange.apply(config), indices, calibration, chipSeed, noiseSeed, stepMicros);
    }

    TrainerSettings copy() {
        TrainerSettings copy = new TrainerSettings();
        copy.targets = targets;
        copy.ignored = ignored;
        copy.reservoir = reservoir;
        copy.template = template;
        copy.calibration = calibration;
        copy.configChange = configChange;
        copy.chipSeed = chipSeed;
        copy.noiseSeed = noiseSeed;
        copy.wiringSeed = wiringSeed;
        copy.neurons = neurons;
        copy.stepMicros = stepMicros;
        copy.lowHz = lowHz;
        copy.highHz = highHz;
        copy.portable = portable;
        copy.fixedPolarity = fixedPolarity;
        copy.threads = threads;
        copy.progress = progress;
        copy.warnings = warnings;
        return copy;
    }
}
