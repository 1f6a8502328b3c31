package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Finds when a stimulus began on a recording's clock. A neuron that only the generator drives cannot fire before its
 * first event, so each gives a latest possible start, and the quickest neuron gives the best. The result is late by that
 * neuron's latency.
 */
final class StimulusStart {
    /** A neuron that is further than this ahead of the others fired by itself. */
    private static final long PLAUSIBLE_LEAD_MICROS = 50_000;

    private final Map<Integer, Long> firstEventMicros = new HashMap<>();

    StimulusStart(DynapseConfig config, Spikes stimulus) {
        Listeners listeners = new Listeners(config, stimulus);
        IntStream.range(0, NeuronAddress.NEURONS)
                .mapToObj(NeuronAddress::ofIndex)
                .filter(neuron -> listeners.hasOnlyGeneratorInput(neuron) && listeners.drivenCams(neuron) > 0)
                .forEach(neuron -> firstEventMicros.put(
                        neuron.index(), listeners.heardBy(neuron).timeMicros(0)));
    }

    OptionalLong in(Spikes recording) {
        Map<Integer, Long> latestByNeuron = new HashMap<>();
        recording.forEach((timeMicros, neuron) -> {
            Long firstEvent = firstEventMicros.get(neuron);
            if (firstEvent != null) {
                latestByNeuron.putIfAbsent(neuron, timeMicros - firstEvent);
            }
        });
        long[] latest = latestByNeuron.values().stream()
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        return Arrays.stream(latest)
                .filter(start -> start >= latest[latest.length / 2] - PLAUSIBLE_LEAD_MICROS)
                .findFirst();
    }
}
