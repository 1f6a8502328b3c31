package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.nir.Layer.Role;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A graph's firing neurons as the {@link Lif} network that a chip's own mapper takes: current-based for the DYNAP-SE,
 * and conductance-based within its ranges for Spikey. A spike keeps the rise that it causes in the end.
 */
final class ChipNetwork {
    private static final double RESET_MV = -65;
    private static final double SPAN_MV = 15;
    private static final double HIGHEST_MV = 0;
    private static final double LOWEST_MV = -100;
    private static final double CAPACITANCE_PF = Spikey.CAPACITANCE_PF;

    // What both chips do well, in their own time.
    private static final double USUAL_MEMBRANE_TAU_S = 0.01;
    private static final double SHORTEST_MEMBRANE_TAU_S = 1e-3;
    private static final double LONGEST_MEMBRANE_TAU_S = 0.1;
    private static final double LONGEST_REFRACTORY_S = 5e-3;
    private static final double SHORTEST_SYNAPSE_TAU_S = 1e-3;
    private static final double LONGEST_SPIKEY_SYNAPSE_TAU_S = 0.05;

    /** How many times slower than the graph the chip runs. */
    final double slowdown;

    final List<String> approximations = new ArrayList<>();

    /** The populations that stand for the graph's firing nodes, under their names. */
    final List<Population> placed = new ArrayList<>();

    final Network network;

    private final boolean isSpikey;
    private final double refractorySeconds;
    private final List<ChipLayer> layers;
    private final Network.Builder builder = Network.builder(0);

    /** The first sends a node's excitation, and the last its inhibition. */
    private final Map<Node, List<Population>> copies = new HashMap<>();

    /** A slowdown of 0 asks for the least that suits the chip. */
    ChipNetwork(LayerStack stack, boolean isSpikey, double givenSlowdown) {
        this.isSpikey = isSpikey;
        layers = stack.layers().stream()
                .filter(layer -> layer.role() != Role.INPUT && ChipLayer.isOnChip(layer))
                .map(layer -> new ChipLayer(layer, stack))
                .toList();
        List<String> misfits = layers.stream()
                .flatMap(layer -> layer.misfits.stream())
                .distinct()
                .toList();
        if (layers.isEmpty() || !misfits.isEmpty()) {
            throw new InputException(
                    layers.isEmpty() ? "the graph has no IF, LIF or CubaLIF node" : String.join("; ", misfits));
        }
        slowdown = givenSlowdown > 0 ? givenSlowdown : leastSlowdown();
        // A clocked neuron fires at the end of a step, and so loses half a step's input on average.
        refractorySeconds = Math.min(LONGEST_REFRACTORY_S, stack.timing.stepSeconds() * slowdown / 2);
        if (slowdown != 1) {
            approximations.add("all times are " + Texts.number(slowdown) + " times as long on the chip");
        }
        stack.layers().stream()
                .filter(layer -> layer.role() == Role.INPUT)
                .forEach(layer -> copies.put(layer.node(), List.of(builder.input(layer.node().name, layer.size()))));
        layers.forEach(this::add);
        layers.forEach(layer -> layer.rises.forEach((source, rises) -> connect(source, rises, layer)));
        layers.forEach(layer -> layer.approximations.stream().distinct().forEach(approximations::add));
        stack.layers().stream()
                .filter(layer -> !ChipLayer.isOnChip(layer)
                        && layer.copied()
                                .filter(node -> layer.role() == Role.OUTPUT)
                                .isEmpty())
                .filter(layer -> layers.stream().noneMatch(each -> each.absorbed.contains(layer.node())))
                .forEach(layer -> approximations.add(
                        layer.node() + " is left to the host, which gets the spikes that lead to it"));
        network = builder.build();
    }

    /** One of 1, 2, 5, 10 and so on. */
    private double leastSlowdown() {
        double fastestHz = layers.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.neurons.leakHz))
                .max()
                .orElse(0);
        return DoubleStream.iterate(1, decade -> 10 * decade)
                .flatMap(decade -> DoubleStream.of(decade, 2 * decade, 5 * decade))
                .filter(factor -> 1.001 * factor >= fastestHz * USUAL_MEMBRANE_TAU_S)
                .findFirst()
                .orElseThrow();
    }

    private void add(ChipLayer layer) {
        double[] taus = IntStream.range(0, layer.size)
                .mapToDouble(i -> membraneTauSeconds(layer, i))
                .toArray();
        double[] rests = IntStream.range(0, layer.size)
                .mapToDouble(i -> RESET_MV + SPAN_MV * layer.driftHz(i) / slowdown * taus[i])
                .toArray();
        NeuronModel model = (isSpikey
                        ? spikeyVoltages(layer, rests)
                        : Lif.currentBased().with(Lif.REST_MV, rests))
                .with(Lif.CAPACITANCE_PF, CAPACITANCE_PF)
                .with(
                        Lif.LEAK_NS,
                        Arrays.stream(taus)
                                .map(tau -> 1e-3 * CAPACITANCE_PF / tau)
                                .toArray())
                .with(Lif.RESET_MV, RESET_MV)
                .with(Lif.THRESHOLD_MV, RESET_MV + SPAN_MV)
                .with(Lif.REFRACTORY_S, refractorySeconds)
                .with(Lif.EXCITATORY_TAU_S, synapseTauSeconds(layer, true))
                .with(Lif.INHIBITORY_TAU_S, synapseTauSeconds(layer, false));
        List<Population> own = new ArrayList<>(List.of(builder.population(layer.node.name, layer.size, model)));
        if (isSpikey && senders(layer, true).intersects(senders(layer, false))) {
            layer.note("a neuron either excites or inhibits, so each is placed twice, once for each");
            own.add(builder.population(layer.node.name + "/inhibitory", layer.size, model));
        }
        placed.add(own.get(0));
        copies.put(layer.node, own);
    }

    private double membraneTauSeconds(ChipLayer layer, int neuron) {
        double wanted = slowdown / layer.neurons.leakHz[neuron];
        double tau = isSpikey || Double.isInfinite(wanted)
                ? Math.max(SHORTEST_MEMBRANE_TAU_S, Math.min(LONGEST_MEMBRANE_TAU_S, wanted))
                : wanted;
        if (tau != wanted) {
            layer.note((Double.isInfinite(wanted)
                            ? "its neurons get a leak, with a time constant of "
                            : "membrane time constants are limited to ")
                    + millis(tau));
        }
        return tau;
    }

    private static NeuronModel spikeyVoltages(ChipLayer layer, double[] rests) {
        double rest = Math.max(LOWEST_MV, Math.min(HIGHEST_MV, Quantiles.median(rests)));
        if (Arrays.stream(rests).anyMatch(each -> Math.abs(each - rest) > 1e-6)) {
            layer.note("leak potentials and biases become one resting potential, their median within the chip's range");
        }
        layer.note("currents become the conductances that give them half way to the threshold");
        return Lif.conductanceBased()
                .with(Lif.REST_MV, rest)
                .with(Lif.EXCITATORY_REVERSAL_MV, HIGHEST_MV)
                .with(Lif.INHIBITORY_REVERSAL_MV, LOWEST_MV);
    }

    /** On Spikey it belongs to the sender, so all layers share it. */
    private double synapseTauSeconds(ChipLayer layer, boolean excites) {
        double[] wanted = (isSpikey ? layers : List.of(layer))
                .stream()
                        .flatMap(each -> each.synapseTausSeconds(excites).stream())
                        .mapToDouble(tau -> tau * slowdown)
                        .toArray();
        double free = Math.max(SHORTEST_SYNAPSE_TAU_S, wanted.length == 0 ? 0 : Quantiles.median(wanted));
        double tau = isSpikey ? Math.min(LONGEST_SPIKEY_SYNAPSE_TAU_S, free) : free;
        for (double own : layer.synapseTausSeconds(excites)) {
            if (Math.abs(own * slowdown / tau - 1) > 1e-3) {
                layer.note((excites ? "excitation" : "inhibition") + " decays in " + millis(tau) + " instead of "
                        + (own == 0 ? "acting at once" : millis(own * slowdown)));
            }
        }
        return tau;
    }

    private BitSet senders(ChipLayer source, boolean excites) {
        BitSet senders = new BitSet();
        layers.stream()
                .map(layer -> layer.rises.get(source.node))
                .filter(Objects::nonNull)
                .forEach(rises -> senders.or(rises.columnsOfSign(excites)));
        return senders;
    }

    private void connect(Node source, Sparse rises, ChipLayer layer) {
        List<Population> senders = Objects.requireNonNull(copies.get(source));
        for (Population target : Objects.requireNonNull(copies.get(layer.node))) {
            for (boolean excites : List.of(true, false)) {
                double tauSeconds = target.model().value(excites ? Lif.EXCITATORY_TAU_S : Lif.INHIBITORY_TAU_S, 0);
                double picoamps = 1e-3 * SPAN_MV * CAPACITANCE_PF / tauSeconds;
                double drivingMv = (excites ? HIGHEST_MV : LOWEST_MV) - (RESET_MV + SPAN_MV / 2);
                Synapses synapses = rises.synapses(picoamps / (isSpikey ? drivingMv : Math.signum(drivingMv)));
                if (synapses.size() > 0) {
                    builder.add(Projection.of(
                            senders.get(excites ? 0 : senders.size() - 1),
                            target,
                            excites ? Receptor.EXCITATORY : Receptor.INHIBITORY,
                            synapses));
                }
            }
        }
    }

    private static String millis(double seconds) {
        return String.format(Locale.ROOT, "%.3g ms", 1e3 * seconds);
    }
}
