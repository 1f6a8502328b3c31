package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.nir.Layer.Role;
import dev.spiketwin.internal.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A layer of firing neurons as a chip sees it: driven by spikes alone, with its membrane scaled to run from 0 at reset
 * to 1 at threshold. An LI node on the way to it counts as its synapses.
 */
final class ChipLayer {
    final Node node;
    final int size;
    final Dynamics neurons;

    /** By source: the rise that a spike causes in the end, leaving the leak aside. */
    final Map<Node, Sparse> rises = new LinkedHashMap<>();

    /** The LI nodes that became synapses. */
    final Set<Node> absorbed = new HashSet<>();

    final List<String> misfits = new ArrayList<>();
    final List<String> approximations = new ArrayList<>();

    private final LayerStack stack;
    private final double[] constantInput;
    private final double[] risePerArea;
    private final List<Double> excitatoryTaus = new ArrayList<>();
    private final List<Double> inhibitoryTaus = new ArrayList<>();
    private int longestDelaySteps;

    ChipLayer(Layer layer, LayerStack stack) {
        this.stack = stack;
        node = layer.node();
        size = layer.size();
        neurons = new Dynamics(node, stack);
        constantInput = layer.input().constant.clone();
        risePerArea = new double[size];
        Arrays.setAll(risePerArea, i -> neurons.gainHz[i] / span(i));
        if (IntStream.range(0, size).anyMatch(i -> span(i) <= 0)) {
            misfits.add(node + " has a threshold that is not above its reset");
            return;
        }
        layer.input().terms.forEach(this::add);
        double largest = rises.values().stream()
                .mapToDouble(Sparse::largestMagnitude)
                .max()
                .orElse(0);
        if (largest > 1) {
            note(String.format(
                    Locale.ROOT,
                    "one spike moves a membrane by up to %.3g times the way"
                            + " from reset to threshold, where the chip is far from linear",
                    largest));
        }
        if (longestDelaySteps > 0) {
            note("its delays of up to " + Texts.number(longestDelaySteps * stack.timing.stepSeconds())
                    + " s are dropped");
        }
        if (Arrays.stream(neurons.synapseTauSeconds).distinct().count() > 1) {
            note("its synaptic time constants differ, and take their median");
        }
    }

    static boolean isOnChip(Layer layer) {
        return layer.role() == Role.INPUT
                || (layer.role() == Role.NEURONS && layer.node().type.fires());
    }

    private void add(Mix.Tap tap, Sparse matrix) {
        Layer source = stack.layer(tap.layer());
        if (isOnChip(source)) {
            add(tap.layer(), matrix, Quantiles.median(neurons.synapseTauSeconds), tap.delaySteps());
            return;
        }
        if (source.node().type != NodeType.LI
                || node.type == NodeType.CUBA_LIF
                || !source.input().terms.keySet().stream().allMatch(each -> isOnChip(stack.layer(each.layer())))) {
            misfits.add(node + " is driven by " + source.node() + ", and the chip carries only its neurons' spikes");
            return;
        }
        Dynamics filter = new Dynamics(source.node(), stack);
        double[] gain = new double[source.size()];
        double[] settled = new double[source.size()];
        Arrays.setAll(gain, i -> filter.gainHz[i] / filter.leakHz[i]);
        Arrays.setAll(settled, i -> filter.rest[i] + gain[i] * source.input().constant[i]);
        double[] passedOn = matrix.times(settled);
        Arrays.setAll(constantInput, i -> constantInput[i] + passedOn[i]);
        Sparse filtered = matrix.times(Sparse.diagonal(gain, stack.allowance, node.toString()));
        double tauSeconds = 1 / Quantiles.median(filter.leakHz);
        source.input()
                .terms
                .forEach((first, weights) ->
                        add(first.layer(), filtered.times(weights), tauSeconds, first.delaySteps() + tap.delaySteps()));
        absorbed.add(source.node());
        note(Texts.quote(source.node().name) + " becomes its synapses, with the median time constant");
    }

    private void add(Node source, Sparse weights, double tauSeconds, int delaySteps) {
        double area = stack.timing.spikeAreaSeconds();
        double[] factors = Arrays.stream(risePerArea).map(rise -> rise * area).toArray();
        Sparse rise = Sparse.diagonal(factors, stack.allowance, node.toString()).times(weights);
        rises.merge(source, rise, Sparse::plus);
        longestDelaySteps = Math.max(longestDelaySteps, delaySteps);
        for (boolean excites : List.of(true, false)) {
            if (!rise.columnsOfSign(excites).isEmpty()) {
                (excites ? excitatoryTaus : inhibitoryTaus).add(tauSeconds);
            }
        }
    }

    private double span(int neuron) {
        return neurons.threshold[neuron] - neurons.reset[neuron];
    }

    /** How fast the membrane leaves its reset without any spike. */
    double driftHz(int i) {
        return neurons.leakHz[i] * (neurons.rest[i] - neurons.reset[i]) / span(i) + risePerArea[i] * constantInput[i];
    }

    /** Those of the connections of one sign; 0 for one that acts at once. */
    List<Double> synapseTausSeconds(boolean excites) {
        return excites ? excitatoryTaus : inhibitoryTaus;
    }

    void note(String clause) {
        approximations.add(Texts.quote(node.name) + ": " + clause);
    }
}
