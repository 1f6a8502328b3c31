package dev.spiketwin.device.spikey;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.network.Synapses;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of the synapse array that are alike enough to be one projection of the engine. */
final class SynapseBank {
    /** What the rows of a bank have in common. */
    record Kind(
            int block,
            boolean external,
            Receptor receptor,
            @Nullable ShortTermPlasticity shortTerm,
            boolean plastic) {
        static Kind of(Line line, int driver) {
            return new Kind(
                    driver / Spikey.DRIVERS_PER_BLOCK,
                    line.isExternal(),
                    line.receptor(),
                    line.shortTerm(),
                    line.stdpThreshold() != null);
        }
    }

    final Projection projection;

    private final SpikeyConfig config;
    private final FixedPattern pattern;
    private final Kind kind;

    /** The configuration's number of each synapse, in the engine's order. */
    private final int[] synapses;

    /** The true conductance of one level, with calibration and mismatch. */
    private final double[] steps;

    private final double[] weights;

    SynapseBank(
            SpikeyConfig config,
            FixedPattern pattern,
            Kind kind,
            List<Integer> members,
            Population from,
            Population to) {
        this.config = config;
        this.pattern = pattern;
        this.kind = kind;
        synapses = members.stream()
                .sorted(Comparator.comparingInt(this::sourceOf))
                .mapToInt(Integer::intValue)
                .toArray();
        steps = trueSteps();
        weights = new double[synapses.length];
        Synapses.Builder wiring = Synapses.builder(from.size(), to.size());
        for (int i = 0; i < synapses.length; i++) {
            weights[i] = steps[i] * config.levels[synapses[i]];
            wiring.add(sourceOf(synapses[i]), config.demands.targetOfSynapse[synapses[i]], weights[i]);
        }
        Projection built =
                Projection.of(from, to, kind.receptor(), wiring.build()).withDelaySeconds(config.demands.delaySeconds);
        built = kind.shortTerm() == null ? built : built.with(kind.shortTerm());
        projection = kind.plastic() ? built.with(this::startLearning) : built;
    }

    // In the engine an external row listens to the channel of its driver, and any other row to its neuron.
    private int sourceOf(int synapse) {
        Cell source = config.lineOfSynapse(synapse).source();
        return kind.external()
                ? config.driverOfSynapse(synapse)
                : config.demands.firstNeuron(source.population()) + source.index();
    }

    private double[] trueSteps() {
        double[] found = new double[synapses.length];
        int driver = Layout.NONE;
        double rowStep = 0;
        for (int i = 0; i < synapses.length; i++) {
            if (config.driverOfSynapse(synapses[i]) != driver) {
                driver = config.driverOfSynapse(synapses[i]);
                rowStep = config.lineOfSynapse(synapses[i]).stepNanosiemens()
                        * config.calibration.driverFactor(driver, kind.receptor())
                        * pattern.driverGain(driver, kind.receptor());
            }
            found[i] = rowStep * pattern.synapseGain(driver, config.circuitOfSynapse(synapses[i]));
        }
        return found;
    }

    private LearningRule.Learner startLearning(Synapses wiring, float[] live) {
        SpikeyStdp rule = Objects.requireNonNull(config.demands.stdp);
        int[] plasticDrivers = IntStream.range(0, config.demands.lines.size())
                .filter(line -> config.demands.lines.get(line).stdpThreshold() != null)
                .map(line -> config.layout.driverOfLine[line][kind.block()])
                .filter(driver -> driver != Layout.NONE)
                .sorted()
                .toArray();
        int[] sourceOfTurn = new int[plasticDrivers.length];
        Arrays.fill(sourceOfTurn, StdpController.ELSEWHERE);
        StdpController controller = new StdpController(rule, wiring, live, sourceOfTurn);
        for (int i = 0; i < synapses.length; i++) {
            int driver = config.driverOfSynapse(synapses[i]);
            int circuit = config.circuitOfSynapse(synapses[i]);
            double threshold =
                    Objects.requireNonNull(config.lineOfSynapse(synapses[i]).stdpThreshold());
            sourceOfTurn[Arrays.binarySearch(plasticDrivers, driver)] = sourceOf(synapses[i]);
            controller.setCircuit(
                    i,
                    steps[i],
                    threshold * pattern.stdpThresholdFactor(driver, circuit, true),
                    threshold * pattern.stdpThresholdFactor(driver, circuit, false));
        }
        return controller;
    }

    /** Brings the levels of plastic synapses up to date. */
    void read(Simulation simulation, int[] levels) {
        if (kind.plastic()) {
            double[] live = simulation.weights(projection);
            for (int i = 0; i < synapses.length; i++) {
                levels[synapses[i]] = (int) Math.round(live[i] / steps[i]);
                weights[i] = steps[i] * levels[synapses[i]];
            }
        }
    }

    void write(Simulation simulation, int[] levels) {
        boolean changed = false;
        for (int i = 0; i < synapses.length; i++) {
            double weight = steps[i] * levels[synapses[i]];
            changed |= weight != weights[i];
            weights[i] = weight;
        }
        if (changed) {
            simulation.setWeights(projection, weights);
        }
    }
}
