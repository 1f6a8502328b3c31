package dev.spiketwin.detect.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Some layers of the keyword network, on one specimen of mismatch. Their neurons are numbered through, in the order of
 * {@link Layer}. Each word starts from rest. Thread-safe.
 */
public final class KeywordNetwork {
    private static final int TDE_STEP_MICROS = 1000;
    private static final int EI_STEP_MICROS = 100;
    private static final long TAIL_MICROS = 30_000;

    private final List<Layer> layers;
    private final List<Branch> branches = new ArrayList<>();

    private KeywordNetwork(List<Layer> layers, long chipSeed) {
        this.layers = layers;
        if (layers.contains(Layer.TDE)) {
            branches.add(new Branch(LayerWiring.timeDifference(), TDE_STEP_MICROS));
        }
        if (layers.contains(Layer.EI_1) || layers.contains(Layer.EI_2)) {
            branches.add(new Branch(LayerWiring.disynaptic(layers.contains(Layer.EI_2), chipSeed), EI_STEP_MICROS));
        }
    }

    /** The chip seed picks the mismatch of the E-I layers. The others have none. */
    public static KeywordNetwork of(Collection<Layer> layers, long chipSeed) {
        if (layers.isEmpty()) {
            throw new InputException("a keyword network has no layers; expected some of " + List.of(Layer.values()));
        }
        return new KeywordNetwork(layers.stream().distinct().sorted().toList(), chipSeed);
    }

    public List<Layer> layers() {
        return layers;
    }

    public int size() {
        return layers.stream().mapToInt(LayerWiring::size).sum();
    }

    /** The numbers of a layer's neurons; none if the network lacks it. */
    public int[] neuronsOf(Layer layer) {
        int size = layers.contains(layer) ? LayerWiring.size(layer) : 0;
        return IntStream.range(first(layer), first(layer) + size).toArray();
    }

    /** The layer and channels of a neuron, such as "tde 4 to 6". */
    String nameOf(int neuron) {
        Layer layer = layerOf(neuron);
        return LayerWiring.name(layer, neuron - first(layer));
    }

    Layer layerOf(int neuron) {
        Require.inRange("the neuron", neuron, 0, size() - 1);
        return layers.stream()
                .filter(layer -> neuron < first(layer) + LayerWiring.size(layer))
                .findFirst()
                .orElseThrow();
    }

    /** Sends the spikes that formant spikes cause to a sink. They come in time order within each layer. */
    public void respond(Spikes formants, SpikeSink sink) {
        if (layers.contains(Layer.FORMANTS)) {
            formants.forEach(sink);
        }
        if (!formants.isEmpty()) {
            branches.forEach(branch -> branch.run(formants, sink));
        }
    }

    /** How often each neuron fires in response to formant spikes. */
    public double[] spikeCounts(Spikes formants) {
        formants.forEach((timeMicros, channel) ->
                Require.inRange("the input channel", channel, 0, LayerWiring.size(Layer.FORMANTS) - 1));
        double[] counts = new double[size()];
        respond(formants, (timeMicros, neuron) -> counts[neuron]++);
        return counts;
    }

    private int first(Layer layer) {
        return layers.stream()
                .filter(other -> other.compareTo(layer) < 0)
                .mapToInt(LayerWiring::size)
                .sum();
    }

    /** Layers that share a time step. Simulations are reused, since making one takes as long as a word. */
    private final class Branch {
        private final Network network;
        private final int stepMicros;
        private final Queue<Simulation> idle = new ConcurrentLinkedQueue<>();

        Branch(Network network, int stepMicros) {
            this.network = network;
            this.stepMicros = stepMicros;
        }

        void run(Spikes formants, SpikeSink sink) {
            Simulation simulation =
                    Objects.requireNonNullElseGet(idle.poll(), () -> new Simulation(network, 0, stepMicros));
            simulation.reset(0);
            for (Population population : network.populations()) {
                Layer layer = Layer.valueOf(population.name());
                if (!population.isInput() && layers.contains(layer)) {
                    int first = first(layer);
                    simulation.record(population, (timeMicros, neuron) -> sink.accept(timeMicros, first + neuron));
                }
            }
            simulation.inject(network.population(Layer.FORMANTS.name()), formants);
            simulation.advanceTo(formants.timeMicros(formants.size() - 1) + TAIL_MICROS);
            idle.add(simulation);
        }
    }
}
