package dev.spiketwin.device.spikey;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A configuration on one specimen, as a network of the engine. All neurons are one population, for speed. */
final class LoadedChip {
    // Mismatch must not push a threshold down to the reset, where the neuron's equation has no meaning.
    private static final double LEAST_THRESHOLD_ABOVE_RESET_MV = 0.1;

    private static final List<NeuronParameter> EXACT_PARAMETERS = List.of(
            Lif.REST_MV,
            Lif.RESET_MV,
            Lif.EXCITATORY_REVERSAL_MV,
            Lif.INHIBITORY_REVERSAL_MV,
            Lif.REFRACTORY_S,
            Lif.EXCITATORY_TAU_S,
            Lif.INHIBITORY_TAU_S);

    final SpikeyConfig config;
    final Simulation simulation;

    private final Population drivers;
    private final Population neurons;
    private final List<SynapseBank> banks = new ArrayList<>();
    private final int[] levels;
    private final boolean[] isExternal = new boolean[Spikey.DRIVERS];
    private final Map<Population, int[][]> driversOfChannel = new HashMap<>();
    private final int[] synapsesOfDriver = new int[Spikey.DRIVERS];
    private final int[] synapsesOfNeuron;
    private SpikeSink output = SpikeSink.DISCARD;
    private long synapticEvents;

    LoadedChip(SpikeyConfig config, FixedPattern pattern, long noiseSeed, int stepMicros) {
        this.config = config;
        levels = config.levels.clone();
        synapsesOfNeuron = new int[config.neuronsUsed()];
        Network.Builder network = Network.builder(0);
        drivers = network.input("drivers", Spikey.DRIVERS);
        neurons = network.population("neurons", config.neuronsUsed(), neuronModel(pattern));
        synapsesByKind().forEach((kind, members) -> {
            SynapseBank bank =
                    new SynapseBank(config, pattern, kind, members, kind.external() ? drivers : neurons, neurons);
            banks.add(bank);
            network.add(bank.projection);
            int[] fanOut = kind.external() ? synapsesOfDriver : synapsesOfNeuron;
            bank.projection.synapses().forEach((source, target, weight) -> fanOut[source]++);
        });
        findExternalDrivers();
        simulation = new Simulation(network.build(), noiseSeed, stepMicros);
        simulation.record(drivers, (timeMicros, driver) -> synapticEvents += synapsesOfDriver[driver]);
        simulation.record(neurons, (timeMicros, neuron) -> {
            synapticEvents += synapsesOfNeuron[neuron];
            output.accept(timeMicros, neuron);
        });
    }

    private NeuronModel neuronModel(FixedPattern pattern) {
        List<Cell> cells = config.demands.neurons;
        int[] circuits = config.layout.circuitOfNeuron;
        NeuronModel model = Spikey.neuron();
        for (NeuronParameter parameter : EXACT_PARAMETERS) {
            model = model.with(parameter, each(i -> cells.get(i).value(parameter)));
        }
        double[] leaks = each(i -> cells.get(i).value(Lif.LEAK_NS)
                * config.calibration.leakFactor(circuits[i])
                * pattern.leakFactor(circuits[i]));
        double[] thresholds = each(i -> Math.max(
                cells.get(i).value(Lif.THRESHOLD_MV) + pattern.thresholdOffsetMillivolts(circuits[i]),
                cells.get(i).value(Lif.RESET_MV) + LEAST_THRESHOLD_ABOVE_RESET_MV));
        return model.with(Lif.LEAK_NS, leaks)
                .with(Lif.THRESHOLD_MV, thresholds)
                .with(Lif.NOISE_MV, each(i -> pattern.membraneNoiseMillivolts(leaks[i])));
    }

    private double[] each(IntToDoubleFunction valueOfNeuron) {
        return IntStream.range(0, config.neuronsUsed())
                .mapToDouble(valueOfNeuron)
                .toArray();
    }

    private Map<SynapseBank.Kind, List<Integer>> synapsesByKind() {
        Map<SynapseBank.Kind, List<Integer>> kinds = new LinkedHashMap<>();
        for (int synapse = 0; synapse < levels.length; synapse++) {
            SynapseBank.Kind kind = SynapseBank.Kind.of(config.lineOfSynapse(synapse), config.driverOfSynapse(synapse));
            kinds.computeIfAbsent(kind, added -> new ArrayList<>()).add(synapse);
        }
        return kinds;
    }

    private void findExternalDrivers() {
        for (int line = 0; line < config.demands.lines.size(); line++) {
            Cell source = config.demands.lines.get(line).source();
            if (source.population().isInput()) {
                int[][] channels = driversOfChannels(source.population());
                channels[source.index()] = IntStream.concat(
                                Arrays.stream(channels[source.index()]), config.driversOfLine(line))
                        .toArray();
                config.driversOfLine(line).forEach(driver -> isExternal[driver] = true);
            }
        }
    }

    int[][] driversOfChannels(Population input) {
        return driversOfChannel.computeIfAbsent(input, added -> new int[added.size()][0]);
    }

    boolean isExternal(int driver) {
        return isExternal[driver];
    }

    /** An event for a driver that an earlier configuration had as an external one reaches no synapse. */
    void send(long timeMicros, int driver) {
        simulation.inject(drivers, timeMicros, driver);
    }

    /** The sink is given the configuration's numbers of the neurons. */
    void advanceTo(long timeMicros, SpikeSink sink) {
        output = sink;
        simulation.advanceTo(timeMicros);
    }

    double membraneMillivolts(int neuron) {
        return simulation.membrane(neurons, neuron);
    }

    long synapticEvents() {
        return synapticEvents;
    }

    int[] levels(int first, int count) {
        banks.forEach(bank -> bank.read(simulation, levels));
        return Arrays.copyOfRange(levels, first, first + count);
    }

    void setLevels(int first, int[] newLevels) {
        banks.forEach(bank -> bank.read(simulation, levels));
        System.arraycopy(newLevels, 0, levels, first, newLevels.length);
        banks.forEach(bank -> bank.write(simulation, levels));
    }

    void reset(long noiseSeed) {
        simulation.reset(noiseSeed);
        synapticEvents = 0;
    }
}
