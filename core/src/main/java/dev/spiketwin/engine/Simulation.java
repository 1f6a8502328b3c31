package dev.spiketwin.engine;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.internal.SpikeQueue;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running network: inject spikes, advance the clock, and receive spikes as they happen. Not thread-safe.
 *
 * <p>A step first integrates every population and then delivers the spikes that are due. A spike carries the time at
 * which its step began. The spikes do not depend on how a run is cut into calls of {@link #advanceTo}.
 */
public final class Simulation {
    public static final int DEFAULT_STEP_MICROS = 100;
    private static final int MAX_STEP_MICROS = 1_000_000;

    /** With less work, threads would spend a step waiting for each other. */
    private static final int TILES_PER_THREAD = 8;

    private final Network network;
    private final int stepMicros;
    private final Group[] groups;
    private final Pathway[] pathways;
    private final @Nullable Layers layers;
    private int crewSize = 1;
    private long tick;

    /** A simulation with steps of 0.1 ms. The seed decides the temporal noise. */
    public Simulation(Network network, long noiseSeed) {
        this(network, noiseSeed, DEFAULT_STEP_MICROS);
    }

    public Simulation(Network network, long noiseSeed, int stepMicros) {
        this.network = network;
        this.stepMicros = Require.inRange("the time step in microseconds", stepMicros, 1, MAX_STEP_MICROS);
        groups = network.populations().stream()
                .map(population -> new Group(population, stepMicros, longestDelayTicks(population)))
                .toArray(Group[]::new);
        pathways = network.projections().stream()
                .map(each -> new Pathway(each, group(each.source()), group(each.target()), stepMicros))
                .toArray(Pathway[]::new);
        layers = Layers.of(network, groups, pathways, stepMicros);
        reset(noiseSeed);
    }

    private int longestDelayTicks(Population source) {
        return network.projections().stream()
                .filter(projection -> projection.source() == source)
                .mapToInt(projection -> Pathway.delayTicks(projection, stepMicros))
                .max()
                .orElse(0);
    }

    public int stepMicros() {
        return stepMicros;
    }

    /** The start of the next step. */
    public long timeMicros() {
        return tick * stepMicros;
    }

    /** Queues a spike of an input channel, for now or later. Several in one step all count. */
    public void inject(Population input, long timeMicros, int channel) {
        checkInjection(input, timeMicros, channel);
        group(input).injected.add(timeMicros, channel);
    }

    /** Queues spikes whose addresses are channels of an input. If one is refused, none is queued. */
    public void inject(Population input, Spikes spikes) {
        SpikeQueue queue = group(input).injected;
        spikes.forEach((timeMicros, channel) -> checkInjection(input, timeMicros, channel));
        spikes.forEach(queue::add);
    }

    private void checkInjection(Population input, long timeMicros, int channel) {
        if (!input.isInput()) {
            throw new InputException("'" + input + "' is a population of neurons; only an input takes spikes");
        }
        if (timeMicros < timeMicros()) {
            throw new InputException(
                    "a spike at " + timeMicros + " us lies in the past; the clock is at " + timeMicros() + " us");
        }
        Require.inRange("the input channel", channel, 0, input.size() - 1);
    }

    /**
     * Holds the input of each unit of an integrator population at a value from now on. Not API.
     *
     * @hidden
     */
    public void internalDrive(Population population, double[] values) {
        ((IntegratorKernel) group(population).kernel()).drive(values);
    }

    /** Sends a population's spikes to a sink from now on, in place of any earlier sink. */
    public void record(Population population, SpikeSink sink) {
        group(population).recordTo(sink);
    }

    /** Runs every step that ends at or before a time. */
    public void advanceTo(long timeMicros) {
        long endTick = timeMicros / stepMicros;
        if (crewSize == 1) {
            runTo(endTick);
            return;
        }
        try (Crew crew = Crew.start(crewSize)) {
            tiledKernels().forEach(kernel -> kernel.runOn(crew));
            runTo(endTick);
        } finally {
            tiledKernels().forEach(kernel -> kernel.runOn(Crew.ALONE));
        }
    }

    /**
     * Lets large populations use up to this many threads, one for every 32,768 neurons; the default is 1. The spikes do
     * not depend on it, and sinks are still called on the caller's thread.
     */
    public void setThreads(int threads) {
        int tiles = tiledKernels().mapToInt(TiledKernel::tileCount).max().orElse(0);
        crewSize =
                Math.min(Require.inRange("the thread count", threads, 1, 4096), Math.max(1, tiles / TILES_PER_THREAD));
    }

    private Stream<TiledKernel> tiledKernels() {
        return network.populations().stream()
                .filter(population -> !population.isInput())
                .map(population -> group(population).kernel())
                .filter(TiledKernel.class::isInstance)
                .map(TiledKernel.class::cast);
    }

    private void runTo(long endTick) {
        for (; tick < endTick; tick++) {
            step();
        }
    }

    private void step() {
        if (layers != null) {
            layers.step(tick);
            return;
        }
        for (Group group : groups) {
            group.step(tick);
        }
        for (Pathway pathway : pathways) {
            pathway.deliver(tick);
        }
    }

    /** A neuron's membrane now, in its model's unit, such as mV for LIF neurons and pA for DPI neurons. */
    public double membrane(Population population, int neuron) {
        return group(population).kernel().membrane(checked(population, neuron));
    }

    /** A neuron's synaptic current or conductance now, in the unit of the weights. */
    public double synapse(Population population, int neuron, Receptor receptor) {
        if (!population.model().receptors().contains(receptor)) {
            throw new InputException("'" + population + "' has no " + receptor + " receptor");
        }
        return group(population).kernel().input(receptor).value(checked(population, neuron));
    }

    /** How many spikes a population has fired since time 0. */
    public long spikeCount(Population population) {
        return group(population).spikeCount();
    }

    /** A projection's weights now, by synapse number. */
    public double[] weights(Projection projection) {
        return pathway(projection).weights();
    }

    public void setWeights(Projection projection, double[] weights) {
        pathway(projection).setWeights(weights);
    }

    /** Starts another trial at time 0. Activity and queued input are dropped; weights and sinks stay. */
    public void reset(long noiseSeed) {
        tick = 0;
        Arrays.stream(groups).forEach(group -> group.reset(noiseSeed));
        Arrays.stream(pathways).forEach(Pathway::reset);
    }

    /** All that has changed since construction: the clock, activity, spikes under way, queued input and weights. */
    public byte[] saveState() {
        return Snapshot.save(shape(), this::exchange);
    }

    /** Resumes from a saved state, exactly if the network is the same. Its parameters may differ; its shape may not. */
    public void restoreState(byte[] saved) {
        Snapshot.restore(saved, shape(), this::exchange);
    }

    private void exchange(StateExchange state) {
        tick = state.value(tick);
        Arrays.stream(groups).forEach(group -> group.exchange(state));
        Arrays.stream(pathways).forEach(pathway -> pathway.exchange(state));
    }

    private long shape() {
        StringBuilder shape = new StringBuilder();
        for (Population population : network.populations()) {
            shape.append(population).append(population.size());
            shape.append(
                    population.isInput()
                            ? "input"
                            : population.model().kind()
                                    + group(population).kernel().stateLayout());
        }
        for (Projection projection : network.projections()) {
            shape.append(projection).append(projection.synapses().size()).append('/');
            shape.append(Pathway.delayTicks(projection, stepMicros));
            shape.append(projection.shortTermPlasticity().isPresent());
            shape.append(projection.learningRule().isPresent());
        }
        return Seeds.derive(stepMicros, shape.toString());
    }

    private static int checked(Population population, int neuron) {
        return Require.inRange("the neuron", neuron, 0, population.size() - 1);
    }

    private Group group(Population population) {
        int index = network.populations().indexOf(population);
        if (index < 0) {
            throw new InputException("population '" + population + "' belongs to another network");
        }
        return groups[index];
    }

    private Pathway pathway(Projection projection) {
        int index = network.projections().indexOf(projection);
        if (index < 0) {
            throw new InputException(projection + " is not part of this network");
        }
        return pathways[index];
    }
}
