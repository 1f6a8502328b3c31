package dev.spiketwin.learn.classify;

import static dev.spiketwin.learn.classify.Layer.ASSOCIATION;
import static dev.spiketwin.learn.classify.Layer.LOCAL;
import static dev.spiketwin.learn.classify.Layer.POOL;
import static dev.spiketwin.learn.classify.Layer.PROJECTION;
import static dev.spiketwin.learn.classify.Layer.RECEPTOR;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.learn.classify.internal.ChipDesign;
import dev.spiketwin.learn.classify.internal.ChipDesign.Cells;
import dev.spiketwin.learn.classify.internal.ChipDesign.Tract;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * The untrained network. Sizes, densities and weights as shares of full scale are those of Pfeil 2015, publication IV,
 * table ST2. The full scales and the neurons' parameters are not published; these are ours.
 */
final class Blueprint {
    private static final int PUBLISHED_OTHER_GLOMERULI = 9;

    private final int glomeruli;
    private final int classes;
    private final RandomStream random;

    Blueprint(int glomeruli, int classes, long seed) {
        this.glomeruli = glomeruli;
        this.classes = classes;
        random = Seeds.random(seed, "classifier wiring");
    }

    /** @param lateralInhibition a multiple of the usual strength */
    ChipDesign design(long chipSeed, int stepMicros, double lateralInhibition) {
        // Fewer glomeruli each inhibit more, so that a glomerulus receives the same in all.
        double lateralNanosiemens = 13.0 * PUBLISHED_OTHER_GLOMERULI / (glomeruli - 1);
        // Neurons with little leak integrate, so the leak's large mismatch hardly shows in their rates.
        List<Cells> cells = List.of(
                new Cells(RECEPTOR.key(), size(RECEPTOR), Map.of(), true, 14),
                cells(PROJECTION, 11, true, 11),
                cells(LOCAL, 3, false, lateralNanosiemens),
                cells(ASSOCIATION, 4, true, 5),
                cells(POOL, 11, false, 1));
        List<Tract> tracts = List.of(
                tract(RECEPTOR, PROJECTION, halfOfOwnGroup(RECEPTOR, PROJECTION), () -> 0.5),
                tract(PROJECTION, LOCAL, halfOfOwnGroup(PROJECTION, LOCAL), () -> 0.7),
                tract(LOCAL, PROJECTION, otherGroups(LOCAL, PROJECTION), () -> lateralInhibition * 2 / 15),
                tract(PROJECTION, ASSOCIATION, ConnectionRule.probability(0.5), () -> random.nextDouble(0.2, 0.66)),
                tract(ASSOCIATION, POOL, halfOfOwnGroup(ASSOCIATION, POOL), () -> 0.5),
                tract(POOL, ASSOCIATION, otherGroups(POOL, ASSOCIATION), () -> 1));
        return new ChipDesign(chipSeed, stepMicros, SpikeyNoise.standard().toMap(), cells, tracts);
    }

    private int size(Layer layer) {
        return layer.size(glomeruli, classes);
    }

    private Cells cells(Layer layer, double leakNanosiemens, boolean excitatory, double fullScaleNanosiemens) {
        NeuronModel model = Spikey.neuron()
                .with(Lif.LEAK_NS, leakNanosiemens)
                .with(Lif.RESET_MV, -70)
                .with(Lif.EXCITATORY_TAU_S, 8e-3)
                .with(Lif.INHIBITORY_TAU_S, 4e-3);
        Map<String, Double> neuron = new LinkedHashMap<>();
        model.parameters().forEach(parameter -> neuron.put(parameter.name(), model.value(parameter, 0)));
        return new Cells(layer.key(), size(layer), neuron, excitatory, fullScaleNanosiemens);
    }

    // Half, rounded up, where the thesis tosses a coin for each synapse: that would leave some neurons without any
    // input.
    private static ConnectionRule halfOfOwnGroup(Layer from, Layer to) {
        ConnectionRule half = ConnectionRule.fanIn((from.groupSize() + 1) / 2);
        return (sources, targets, dice, pairs) -> {
            for (int group = 0; group < sources / from.groupSize(); group++) {
                half.fromSources(group * from.groupSize(), (group + 1) * from.groupSize())
                        .toTargets(group * to.groupSize(), (group + 1) * to.groupSize())
                        .choose(sources, targets, dice, pairs);
            }
        };
    }

    private static ConnectionRule otherGroups(Layer from, Layer to) {
        return ConnectionRule.probability(
                (source, target) -> source / from.groupSize() == target / to.groupSize() ? 0 : 1);
    }

    /** Weights between two levels are rounded stochastically, as by the chip's own software. */
    private Tract tract(Layer from, Layer to, ConnectionRule rule, DoubleSupplier shareOfFullScale) {
        char[][] levels = new char[size(from)][size(to)];
        Arrays.stream(levels).forEach(line -> Arrays.fill(line, Tract.ABSENT));
        rule.choose(size(from), size(to), random, (source, target) -> {
            int level = (int) (Spikey.TOP_LEVEL * shareOfFullScale.getAsDouble() + random.nextDouble());
            levels[source][target] = Character.forDigit(Math.min(Spikey.TOP_LEVEL, level), 16);
        });
        return new Tract(
                from.key(), to.key(), Arrays.stream(levels).map(String::new).toList());
    }
}
