package dev.spiketwin.device.spikey;

import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;

/** A neuron of the network, or a channel of an input. */
record Cell(Population population, int index) {
    double value(NeuronParameter parameter) {
        return population.model().value(parameter, index);
    }

    Voltages voltages() {
        return Voltages.of(population.model(), index);
    }

    @Override
    public String toString() {
        return (population.isInput() ? "channel " : "neuron ") + index + " of '" + population + "'";
    }
}
