package dev.spiketwin.network;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import java.util.ArrayList;
import java.util.List;

/**
 * Populations and the projections between them. Immutable.
 *
 * <pre>{@code
 * Network.Builder net = Network.builder(seed);
 * Population input = net.input("input", 10);
 * Population cells = net.population("cells", 100, Lif.conductanceBased());
 * net.connect(input, cells, Receptor.EXCITATORY, ConnectionRule.probability(0.3), 4);
 * Network network = net.build();
 * }</pre>
 */
public final class Network {
    private final List<Population> populations;
    private final List<Projection> projections;

    private Network(List<Population> populations, List<Projection> projections) {
        this.populations = List.copyOf(populations);
        this.projections = List.copyOf(projections);
    }

    /** Starts a network. The seed decides what connection rules choose. */
    public static Builder builder(long seed) {
        return new Builder(seed);
    }

    /** Inputs and neurons, in the order in which they were added. */
    public List<Population> populations() {
        return populations;
    }

    public List<Projection> projections() {
        return projections;
    }

    public Population population(String name) {
        return populations.stream()
                .filter(population -> population.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("no population is named '" + name + "'; there are " + populations));
    }

    /** Collects populations and projections. */
    public static final class Builder {
        private final long seed;
        private final List<Population> populations = new ArrayList<>();
        private final List<Projection> projections = new ArrayList<>();
        private int rulesApplied;

        private Builder(long seed) {
            this.seed = seed;
        }

        /** Adds channels whose spikes are injected from outside. */
        public Population input(String name, int size) {
            return add(new Population(name, size, null));
        }

        public Population population(String name, int size, NeuronModel model) {
            return add(new Population(name, size, model));
        }

        /** Adds a static projection without delay. */
        public Projection connect(
                Population source, Population target, Receptor receptor, ConnectionRule rule, double weight) {
            return add(projection(source, target, receptor, rule, weight));
        }

        /** Makes a projection without adding it, so that it can first be given a delay or plasticity. */
        public Projection projection(
                Population source, Population target, Receptor receptor, ConnectionRule rule, double weight) {
            long ruleSeed = Seeds.derive(seed, rulesApplied++);
            return Projection.of(
                    source, target, receptor, Synapses.of(source.size(), target.size(), rule, weight, ruleSeed));
        }

        public Projection add(Projection projection) {
            if (!populations.contains(projection.source()) || !populations.contains(projection.target())) {
                throw new InputException(projection + " joins a population of another network");
            }
            if (projections.contains(projection)) {
                throw new InputException(projection + " was already added");
            }
            projections.add(projection);
            return projection;
        }

        private Population add(Population population) {
            if (populations.stream().anyMatch(other -> other.name().equals(population.name()))) {
                throw new InputException("two populations are named '" + population + "'");
            }
            populations.add(population);
            return population;
        }

        public Network build() {
            return new Network(populations, projections);
        }
    }
}
