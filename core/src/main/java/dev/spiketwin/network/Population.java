package dev.spiketwin.network;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import org.jspecify.annotations.Nullable;

/** A named group of neurons with one model, or of input channels. A spike's address is its index in the group. */
public final class Population {
    private static final int MAX_SIZE = 100_000_000;

    private final String name;
    private final int size;
    private final @Nullable NeuronModel model;

    Population(String name, int size, @Nullable NeuronModel model) {
        this.name = name;
        this.size = Require.inRange("the size of population '" + name + "'", size, 1, MAX_SIZE);
        this.model = model;
        if (model != null) {
            model.requireSize(name, size);
        }
    }

    public String name() {
        return name;
    }

    public int size() {
        return size;
    }

    /** Whether its spikes come from outside. */
    public boolean isInput() {
        return model == null;
    }

    /** The neuron model, which an input lacks. */
    public NeuronModel model() {
        if (model == null) {
            throw new InputException("'" + name + "' is an input; expected a population of neurons");
        }
        return model;
    }

    @Override
    public String toString() {
        return name;
    }
}
