package dev.spiketwin.circuit;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;

/** Counts the spikes of some distinct neurons, in their order. */
final class Outputs {
    private final int[] places = new int[NeuronAddress.NEURONS];
    private final int size;

    Outputs(List<NeuronAddress> neurons) {
        size = neurons.size();
        Arrays.fill(places, -1);
        for (int i = 0; i < size; i++) {
            places[neurons.get(i).index()] = i;
        }
    }

    int[] counts(Spikes spikes) {
        int[] counts = new int[size];
        spikes.forEach((timeMicros, address) -> {
            if (places[address] >= 0) {
                counts[places[address]]++;
            }
        });
        return counts;
    }
}
