package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.learn.classify.internal.ChipDesign;
import dev.spiketwin.learn.classify.internal.ChipDesign.Cells;
import dev.spiketwin.learn.classify.internal.ChipDesign.Tract;
import dev.spiketwin.learn.classify.internal.ClassifierParts.Stimulation;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A {@link ChipDesign} loaded onto its specimen. Not thread-safe. */
final class OlfactoryChip {
    final SpikeyTwin twin;

    private final ChipDesign design;
    private final Stimulation stimulation;
    private final Network network;

    OlfactoryChip(ChipDesign design, Stimulation stimulation) {
        this.design = design;
        this.stimulation = stimulation;
        Network.Builder net = Network.builder(0);
        for (Cells cells : design.cells()) {
            if (cells.neuron().isEmpty()) {
                net.input(cells.name(), cells.size());
            } else {
                net.population(cells.name(), cells.size(), model(cells.neuron()));
            }
        }
        Network unconnected = net.build();
        design.tracts().forEach(tract -> net.add(projection(tract, unconnected)));
        network = net.build();
        twin = SpikeyTwin.builder()
                .chipSeed(design.chipSeed())
                .noise(SpikeyNoise.fromMap(design.noise()))
                .stepMicros(design.stepMicros())
                .build(mapper().map(network));
    }

    private static NeuronModel model(Map<String, Double> values) {
        NeuronModel model = Lif.conductanceBased();
        List<String> known =
                model.parameters().stream().map(NeuronParameter::name).toList();
        if (!known.containsAll(values.keySet())) {
            throw new InputException("a neuron has the parameters " + values.keySet() + "; expected only " + known);
        }
        // A parameter that a later release adds takes its default in older models.
        for (NeuronParameter parameter : model.parameters()) {
            model = model.with(parameter, values.getOrDefault(parameter.name(), parameter.defaultValue()));
        }
        return model;
    }

    private Projection projection(Tract tract, Network populations) {
        Population source = populations.population(tract.source());
        Population target = populations.population(tract.target());
        if (tract.levels().size() != source.size()
                || tract.levels().stream().anyMatch(line -> line.length() != target.size())) {
            throw new InputException("the levels from '" + source + "' to '" + target
                    + "' have another shape; expected " + source.size() + " lines of " + target.size() + " characters");
        }
        Cells cells = design.cells().get(populations.populations().indexOf(source));
        Synapses.Builder synapses = Synapses.builder(source.size(), target.size());
        for (int from = 0; from < source.size(); from++) {
            for (int to = 0; to < target.size(); to++) {
                int level = Character.digit(tract.levels().get(from).charAt(to), 16);
                if (level >= 0) {
                    synapses.add(from, to, level * cells.fullScaleNanosiemens() / Spikey.TOP_LEVEL);
                }
            }
        }
        return Projection.of(
                        source,
                        target,
                        cells.excitatory() ? Receptor.EXCITATORY : Receptor.INHIBITORY,
                        synapses.build())
                .withDelaySeconds(Spikey.DELAY_SECONDS);
    }

    // Mismatch belongs to the circuits, so the places are fixed here and not left to a mapper that may change.
    private SpikeyMapper mapper() {
        SpikeyMapper mapper = SpikeyMapper.oneBlock();
        int nextCircuit = 0;
        for (Cells cells : design.cells()) {
            Population population = network.population(cells.name());
            int first = population.isInput() ? Spikey.DRIVERS_PER_BLOCK - cells.size() : nextCircuit;
            nextCircuit += population.isInput() ? 0 : cells.size();
            mapper = mapper.withFullScale(population, cells.fullScaleNanosiemens())
                    .withPlaces(
                            population,
                            IntStream.range(first, first + cells.size()).toArray());
        }
        return mapper;
    }

    Population population(Layer layer) {
        return network.population(layer.key());
    }

    Projection projection(Layer from, Layer to) {
        return network.projections().stream()
                .filter(each -> each.source() == population(from) && each.target() == population(to))
                .findFirst()
                .orElseThrow();
    }

    /** Spike trains for the receptors' responses. */
    Spikes encode(double[] responses, double seconds, long seed) {
        double[] ratesHz = new double[population(Layer.RECEPTOR).size()];
        Arrays.setAll(
                ratesHz,
                i -> stimulation.leastHz()
                        + (stimulation.mostHz() - stimulation.leastHz()) * responses[i / Layer.RECEPTOR.groupSize()]);
        return SpikeSources.gamma(ratesHz, stimulation.gammaOrder(), seconds, seed);
    }

    Activity stimulate(double[] responses, double seconds, long seed) {
        return twin.trial(population(Layer.RECEPTOR), encode(responses, seconds, seed), seconds, seed);
    }

    Presentation present(double[] responses, List<String> classes, long seed) {
        Spikes input = encode(responses, stimulation.seconds(), seed);
        Activity activity = twin.trial(population(Layer.RECEPTOR), input, stimulation.seconds(), seed);
        List<Spikes> spikes = Arrays.stream(Layer.values())
                .map(layer -> layer == Layer.RECEPTOR ? input : activity.spikes(population(layer)))
                .toList();
        return new Presentation(classes, responses, spikes, stimulation.seconds(), seed);
    }

    /** The design with the weights that the chip holds now. */
    ChipDesign design() {
        List<Tract> tracts = new ArrayList<>();
        for (Projection projection : network.projections()) {
            Tract tract = design.tracts().get(tracts.size());
            Synapses synapses = projection.synapses();
            int[] levels = twin.levels(projection);
            List<String> lines = new ArrayList<>();
            for (int source = 0; source < synapses.sourceCount(); source++) {
                char[] line = tract.levels().get(source).toCharArray();
                for (int synapse = synapses.firstOf(source); synapse < synapses.firstOf(source + 1); synapse++) {
                    line[synapses.target(synapse)] = Character.forDigit(levels[synapse], 16);
                }
                lines.add(new String(line));
            }
            tracts.add(new Tract(tract.source(), tract.target(), lines));
        }
        return design.withTracts(tracts);
    }
}
