package dev.spiketwin.objective.internal;

import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A board's configuration with the way in and out.
 *
 * @param inputs the generator's source for each channel
 * @param outputs a spike of any of them is a detection
 * @param names for the neurons and sources that have a role
 * @param detector the same circuit, if it is one that {@code tune} can load
 */
public record Circuit(
        DynapseConfig config,
        List<NeuronAddress> inputs,
        List<NeuronAddress> outputs,
        Map<String, NeuronAddress> names,
        Optional<PatternDetector> detector) {

    /** Turns spikes on channels into generator events, each sent to just the cores that listen. */
    UnaryOperator<Spikes> generator() {
        List<int[]> codes = inputs.stream().map(this::codesOf).toList();
        return spikes -> {
            Spikes.Builder events = Spikes.builder();
            spikes.forEach((timeMicros, channel) -> {
                for (int code : codes.get(channel)) {
                    events.accept(timeMicros, code);
                }
            });
            return events.build();
        };
    }

    private int[] codesOf(NeuronAddress source) {
        Map<Integer, Integer> coreMaskByChip = new TreeMap<>();
        config.connections().stream()
                .filter(line -> line.source().equals(source))
                .forEach(line -> coreMaskByChip.merge(
                        line.target().chip(), 1 << line.target().core(), (a, b) -> a | b));
        return coreMaskByChip.entrySet().stream()
                .mapToInt(chip ->
                        new GeneratorAddress(chip.getKey(), source.core(), source.neuron(), chip.getValue()).code())
                .toArray();
    }
}
