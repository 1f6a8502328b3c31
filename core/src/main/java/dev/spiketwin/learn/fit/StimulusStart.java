package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Finds when a stimulus began on a recording's clock. A neuron that only the generator drives cannot fire before its
 * first event, so each gives a latest possible start, and the quickest neuron gives the best.
 */
final class StimulusStart {
    /** A neuron that is further than this ahead of the others fired by itself. */
    private static final long PLAUSIBLE_LEAD_MICROS = 20_000;

    private StimulusStart() {}

    static OptionalLong find(DynapseConfig config, Spikes stimulus, Spikes recording) {
        Listeners listeners = new Listeners(config, stimulus);
        long[] latestStarts = IntStream.range(0, NeuronAddress.NEURONS)
                .mapToObj(NeuronAddress::ofIndex)
                .filter(neuron -> listeners.hasOnlyGeneratorInput(neuron) && listeners.drivenCams(neuron) > 0)
                .flatMapToLong(neuron -> Arrays.stream(recording.timesMicrosOf(neuron.index()))
                        .limit(1)
                        .map(firstSpike ->
                                firstSpike - listeners.heardBy(neuron).timeMicros(0)))
                .sorted()
                .toArray();
        return Arrays.stream(latestStarts)
                .filter(start -> start >= latestStarts[latestStarts.length / 2] - PLAUSIBLE_LEAD_MICROS)
                .findFirst();
    }
}
