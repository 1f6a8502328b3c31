package dev.spiketwin.detect.keyword;

import static dev.spiketwin.spike.FormantEncoder.CHANNELS;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.network.Disynaptic;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.network.TimeDifference;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The networks of Nilsson 2023, paper D, sections 2.2 and 2.3 and table 1. Each population is named after its layer.
 * Saved models depend on every value here and on the order of the random draws.
 */
final class LayerWiring {
    private static final int REACH = 3;
    private static final int ELEMENTS = REACH + 1;
    private static final int COPIES = 6;
    private static final int FIRST_POSITIONS = CHANNELS - REACH;
    private static final int SECOND_POSITIONS = FIRST_POSITIONS - REACH;

    // Assumed: the published weights are in the units of another simulator.
    private static final double TRIGGER_WEIGHT = 50;

    private static final double EXCITATORY_PA = 105e3;
    private static final double INHIBITORY_PA = 147e3;
    private static final double MISMATCH = 0.5;
    private static final double SMALLEST_FACTOR = 0.1;

    private record Pair(int facilitator, int trigger) {}

    private static final List<Pair> PAIRS = IntStream.range(0, CHANNELS * CHANNELS)
            .mapToObj(i -> new Pair(i / CHANNELS, i % CHANNELS))
            .filter(pair -> pair.facilitator != pair.trigger && Math.abs(pair.facilitator - pair.trigger) <= REACH)
            .toList();

    private LayerWiring() {}

    static int size(Layer layer) {
        return switch (layer) {
            case FORMANTS -> CHANNELS;
            case TDE -> PAIRS.size();
            case EI_1 -> COPIES * FIRST_POSITIONS;
            case EI_2 -> COPIES * SECOND_POSITIONS;
        };
    }

    /** Says which channels the neuron listens to. */
    static String name(Layer layer, int neuron) {
        return switch (layer) {
            case FORMANTS -> "formant " + neuron;
            case TDE -> "tde " + PAIRS.get(neuron).facilitator + " to " + PAIRS.get(neuron).trigger;
            case EI_1 -> "ei1 " + field(neuron, FIRST_POSITIONS, REACH);
            case EI_2 -> "ei2 " + field(neuron, SECOND_POSITIONS, 2 * REACH);
        };
    }

    private static String field(int neuron, int positions, int reach) {
        return neuron % positions + "-" + (neuron % positions + reach) + " copy " + neuron / positions;
    }

    static Network timeDifference() {
        Network.Builder net = Network.builder(0);
        Population input = net.input(Layer.FORMANTS.name(), CHANNELS);
        Population units = net.population(Layer.TDE.name(), PAIRS.size(), TimeDifference.model());
        Synapses.Builder facilitators = Synapses.builder(CHANNELS, units.size());
        Synapses.Builder triggers = Synapses.builder(CHANNELS, units.size());
        for (int unit = 0; unit < units.size(); unit++) {
            facilitators.add(PAIRS.get(unit).facilitator, unit, 1);
            triggers.add(PAIRS.get(unit).trigger, unit, TRIGGER_WEIGHT);
        }
        net.add(Projection.of(input, units, TimeDifference.FACILITATOR, facilitators.build()));
        net.add(Projection.of(input, units, TimeDifference.TRIGGER, triggers.build()));
        return net.build();
    }

    /** The first layer is the same with or without the second. */
    static Network disynaptic(boolean withSecondLayer, long chipSeed) {
        Network.Builder net = Network.builder(0);
        Population input = net.input(Layer.FORMANTS.name(), CHANNELS);
        Population first = addDisynaptic(net, input, Layer.EI_1, chipSeed);
        if (withSecondLayer) {
            addDisynaptic(net, first, Layer.EI_2, chipSeed);
        }
        return net.build();
    }

    private static Population addDisynaptic(Network.Builder net, Population source, Layer layer, long chipSeed) {
        RandomStream random = Seeds.random(chipSeed, "mismatch of " + layer.name());
        Population neurons = net.population(layer.name(), size(layer), mismatchedModel(size(layer), random));
        int positions = size(layer) / COPIES;
        int sourcesPerCopy = source.isInput() ? 0 : source.size() / COPIES;
        for (Receptor receptor : neurons.model().receptors()) {
            double weight = receptor.isExcitatory() ? EXCITATORY_PA : INHIBITORY_PA;
            Synapses.Builder synapses = Synapses.builder(source.size(), neurons.size());
            for (int neuron = 0; neuron < neurons.size(); neuron++) {
                int firstSource = neuron / positions * sourcesPerCopy + neuron % positions;
                for (int offset = 0; offset < ELEMENTS; offset++) {
                    synapses.add(firstSource + offset, neuron, weight * factor(random));
                }
            }
            net.add(Projection.of(source, neurons, receptor, synapses.build()));
        }
        return neurons;
    }

    private static NeuronModel mismatchedModel(int size, RandomStream random) {
        NeuronModel model = Disynaptic.model(ELEMENTS);
        for (Receptor receptor : model.receptors()) {
            for (int element = 0; element < ELEMENTS; element++) {
                double nominal = Disynaptic.tauSeconds(receptor, element).defaultValue();
                double[] taus = DoubleStream.generate(() -> nominal * factor(random))
                        .limit(size)
                        .toArray();
                model = model.with(Disynaptic.tauSeconds(receptor, element), taus);
            }
        }
        return model;
    }

    private static double factor(RandomStream random) {
        double factor;
        do {
            factor = 1 + MISMATCH * random.nextGaussian();
        } while (factor < SMALLEST_FACTOR);
        return factor;
    }
}
