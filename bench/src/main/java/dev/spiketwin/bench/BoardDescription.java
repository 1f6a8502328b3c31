package dev.spiketwin.bench;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A twin's neurons, synapses and input, as {@code peers/twin.py} reads them. Neurons count in address order. */
record BoardDescription(
        double seconds,
        double stepS,
        double noiseHoldS,
        Map<String, List<Double>> parameters,
        Events input,
        List<Pathway> projections) {
    record Events(int size, List<Integer> channels, List<Long> steps) {}

    record Pathway(
            String filter, boolean fromInput, List<Integer> sources, List<Integer> targets, List<Double> weights) {}

    static BoardDescription of(DynapseTwin twin, Spikes generatorEvents, double seconds, int stepMicros) {
        Network network = twin.internalNetwork();
        Population cells = network.population("neurons");
        Map<String, List<Double>> parameters = new HashMap<>();
        for (NeuronParameter parameter : cells.model().parameters()) {
            parameters.put(
                    parameter.name(),
                    IntStream.range(0, cells.size())
                            .mapToObj(neuron -> cells.model().value(parameter, neuron))
                            .toList());
        }
        Events input = broadcast(generatorEvents, network.population("generator"), stepMicros);
        Set<Integer> usedChannels = Set.copyOf(input.channels());
        List<Pathway> projections = network.projections().stream()
                .map(projection -> pathway(projection, usedChannels))
                .filter(pathway -> !pathway.sources().isEmpty())
                .toList();
        return new BoardDescription(
                seconds, stepMicros / 1e6, Dpi.NOISE_HOLD_MICROS / 1e6, parameters, input, projections);
    }

    // The twin has an input channel for each tag of each core. Brian2 refuses two events of a channel in one step, so
    // the second waits for the next.
    private static Events broadcast(Spikes generatorEvents, Population generator, int stepMicros) {
        Events input = new Events(generator.size(), new ArrayList<>(), new ArrayList<>());
        long[] freeStep = new long[generator.size()];
        generatorEvents.forEach((timeMicros, code) -> {
            GeneratorAddress event = GeneratorAddress.ofCode(code);
            for (int core = 0; core < NeuronAddress.CORES_PER_CHIP; core++) {
                if ((event.coreMask() >> core & 1) == 1) {
                    int channel = new CoreAddress(event.targetChip(), core).index() * NeuronAddress.NEURONS_PER_CHIP
                            + event.source().tag();
                    long step = Math.max(timeMicros / stepMicros, freeStep[channel]);
                    freeStep[channel] = step + 1;
                    input.channels().add(channel);
                    input.steps().add(step);
                }
            }
        });
        return input;
    }

    private static Pathway pathway(Projection projection, Set<Integer> usedChannels) {
        boolean fromInput = projection.source().isInput();
        Pathway pathway = new Pathway(
                Programs.word(projection.receptor()),
                fromInput,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
        projection.synapses().forEach((source, target, weight) -> {
            if (!fromInput || usedChannels.contains(source)) {
                pathway.sources().add(source);
                pathway.targets().add(target);
                pathway.weights().add(weight);
            }
        });
        return pathway;
    }

    Path writeIn(Path folder) throws IOException {
        Path file = folder.resolve("board.json");
        Tables.JSON.writeValue(file.toFile(), this);
        return file;
    }
}
