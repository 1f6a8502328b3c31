package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.nir.Layer.Role;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.network.internal.Integrator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns layers into a network of {@link Integrator} units, with a population for each layer under its node's name. */
final class Lowering {
    private static final int BYTES_PER_UNIT = 200;

    /** The engine keeps up to two lists of spikes for each step of a delay. */
    static final int BYTES_PER_DELAY_STEP = 160;

    /** Below this many steps in a time constant, Euler's method is off by over 5%. */
    private static final int STEPS_PER_TAU = 10;

    private final LayerStack stack;
    private final Reading reading;
    private final Network.Builder network = Network.builder(0);
    private final Map<Node, Population> populations = new HashMap<>();
    private final Map<Node, Integer> turns = new HashMap<>();
    private final Map<Node, Integer> longestDelays = new HashMap<>();

    /**
     * Layers whose value is looked at as it is. Neurons integrate it, and are better served by its mean over a step.
     */
    private final Set<Node> sampled;

    private boolean isCoarse;

    private Lowering(LayerStack stack, Reading reading) {
        this.stack = stack;
        this.reading = reading;
        sampled = stack.layers().stream()
                .filter(layer -> layer.role() != Role.NEURONS)
                .flatMap(layer -> layer.input().terms.keySet().stream())
                .map(Mix.Tap::layer)
                .collect(Collectors.toSet());
    }

    static Network of(LayerStack stack, Reading reading) {
        Lowering lowering = new Lowering(stack, reading);
        stack.layers().forEach(lowering::add);
        stack.layers()
                .forEach(layer -> layer.input().terms.forEach((tap, matrix) -> lowering.connect(tap, matrix, layer)));
        return lowering.network.build();
    }

    private void add(Layer layer) {
        Node node = layer.node();
        turns.put(node, turns.size());
        if (layer.role() == Role.INPUT && !reading.has(Reading.Choice.VALUES)) {
            populations.put(node, withinRange(node, () -> network.input(node.name, layer.size())));
            return;
        }
        stack.allowance.claim((double) BYTES_PER_UNIT * layer.size(), node.toString());
        NeuronModel model = layer.role() == Role.NEURONS ? neurons(node) : stateless(layer);
        populations.put(
                node,
                withinRange(
                        node,
                        () -> network.population(
                                node.name, layer.size(), model.with(Integrator.BIAS, layer.input().constant))));
    }

    private NeuronModel stateless(Layer layer) {
        Node node = layer.node();
        NeuronModel model = Integrator.model().with(Integrator.STATELESS, 1);
        if (layer.role() == Role.THRESHOLD) {
            double[] thresholds = Dynamics.reachable(node.spread("threshold", stack.shapes.out(node)));
            return withinRange(node, () -> model.with(Integrator.FIRES, 1).with(Integrator.THRESHOLD, thresholds));
        }
        return layer.role() == Role.OUTPUT && passesSpikesOn(layer.input())
                ? model.with(Integrator.FIRES, 1).with(Integrator.THRESHOLD, 0.5)
                : model;
    }

    /** Whether each element is the spikes of one neuron, perhaps delayed. Any other output has values. */
    private boolean passesSpikesOn(Mix mix) {
        return mix.hasNoConstant()
                && !mix.terms.isEmpty()
                && mix.terms.keySet().stream().allMatch(tap -> spikes(tap.layer()))
                && mix.terms.values().stream().allMatch(Sparse::isSelection)
                && IntStream.range(0, mix.constant.length)
                        .allMatch(row -> mix.terms.values().stream()
                                        .filter(term -> !term.isEmptyRow(row))
                                        .count()
                                <= 1);
    }

    private boolean spikes(Node node) {
        Population population = populations.get(node);
        return population == null
                ? node.type.fires()
                : population.isInput() || !Integrator.isGraded(population.model());
    }

    private NeuronModel neurons(Node node) {
        Dynamics neurons = new Dynamics(node, stack);
        checkStep(node, neurons.shortestTauSeconds());
        // NIR has no initial state. A neuron starts at rest, unless it would fire there.
        double[] start = new double[neurons.rest.length];
        Arrays.setAll(
                start,
                i -> node.type.fires() && neurons.rest[i] > neurons.threshold[i] ? neurons.reset[i] : neurons.rest[i]);
        return withinRange(
                node,
                () -> Integrator.model()
                        .with(Integrator.SYNAPSE_TAU_S, neurons.synapseTauSeconds)
                        .with(Integrator.LEAK_HZ, neurons.leakHz)
                        .with(Integrator.GAIN_HZ, neurons.gainHz)
                        .with(Integrator.REST, neurons.rest)
                        .with(Integrator.START, start)
                        .with(Integrator.THRESHOLD, neurons.threshold)
                        .with(Integrator.RESET, neurons.reset)
                        .with(Integrator.FIRES, node.type.fires() ? 1 : 0)
                        .with(Integrator.SUBTRACTS, reading.has(Reading.Choice.SUBTRACTION) ? 1 : 0)
                        .with(
                                Integrator.SENDS_MEAN,
                                !reading.has(Reading.Choice.EULER) && !sampled.contains(node) ? 1 : 0)
                        .with(Integrator.EULER, reading.has(Reading.Choice.EULER) ? 1 : 0));
    }

    private void checkStep(Node node, double tauSeconds) {
        double step = stack.timing.stepSeconds();
        String has = "has a time constant of " + Texts.number((float) tauSeconds) + " s";
        if (reading.has(Reading.Choice.EULER) && 2 * tauSeconds < step) {
            throw node.error(has + ", at which Euler steps of " + Texts.number(step) + " s diverge");
        }
        if (!reading.has(Reading.Choice.EULER)
                && !isCoarse
                && stack.timing.spikeLastsAStep()
                && tauSeconds < 0.99 * STEPS_PER_TAU * step) {
            isCoarse = true;
            stack.graph.notes.add(Texts.quote(node.name) + " has a time constant of only a few steps, so the exact"
                    + " solution differs from that of a clocked simulator; --euler steps as snnTorch and Norse do");
        }
    }

    private void connect(Mix.Tap tap, Sparse matrix, Layer target) {
        Population from = populationOf(tap.layer());
        Population to = populationOf(target.node());
        // An output or a threshold counts a spike as 1, whatever area a neuron gives it.
        boolean isImpulse = spikes(tap.layer())
                && !stack.timing.spikeLastsAStep()
                && (target.role() == Role.NEURONS || target.role() == Role.RELAY);
        // What goes back to a layer that has had its turn arrives a step late by itself.
        boolean goesBack = turns.getOrDefault(tap.layer(), 0) >= turns.getOrDefault(target.node(), 0);
        int delaySteps = Math.max(0, tap.delaySteps() - (goesBack ? 1 : 0));
        if (delaySteps > longestDelays.getOrDefault(tap.layer(), 0)) {
            int more = delaySteps - Objects.requireNonNullElse(longestDelays.put(tap.layer(), delaySteps), 0);
            double bytesPerStep = BYTES_PER_DELAY_STEP + (spikes(tap.layer()) ? 0 : 4.0 * from.size());
            stack.allowance.claim(more * bytesPerStep, "the delay before " + target.node());
        }
        for (Receptor receptor : isImpulse
                ? List.of(Receptor.EXCITATORY, Receptor.INHIBITORY)
                : List.of(Receptor.SLOW_EXCITATORY, Receptor.SLOW_INHIBITORY)) {
            double factor = (receptor.isExcitatory() ? 1 : -1) * (isImpulse ? stack.timing.spikeAreaSeconds() : 1);
            Synapses synapses = withinRange(target.node(), () -> matrix.synapses(factor));
            if (synapses.size() > 0) {
                network.add(Projection.of(from, to, receptor, synapses)
                        .withDelaySeconds(delaySteps * (double) stack.timing.stepMicros() / 1e6));
            }
        }
    }

    private Population populationOf(Node node) {
        return Objects.requireNonNull(populations.get(node));
    }

    /** Names the node in the refusals of the network's own classes. */
    private <T> T withinRange(Node node, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            boolean namesFile = String.valueOf(e.getMessage()).startsWith(stack.graph.file.toString());
            throw namesFile ? e : node.error("is out of the engine's range: " + e.getMessage());
        }
    }
}
