package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;

/** Plays one random input to a LIF neuron and to silicon neurons, and measures how fast each fires. */
final class RateProbe {
    private static final int SILICON_NEURONS = 128;
    private static final double DURATION_TAUS = 40;
    private static final double MAX_SECONDS = 10;
    private static final double MAX_INPUT_HZ = 50_000;
    private static final CoreAddress CORE = new CoreAddress(0, 1);

    // A specimen of the probe's own, so that no user's chip seed is favoured.
    private static final long CHIP_SEED = Seeds.derive(0, "rate probe");

    private final LifCell cell;
    private final WeightUnits units;
    private final long durationMicros;

    /** Channel 0 excites and channel 1 inhibits. */
    private final Spikes input;

    /** Input through typical synapses that, on average, adds one drive and takes away another. */
    RateProbe(LifCell cell, WeightUnits units, double addedDrive, double takenDrive) {
        this.cell = cell;
        this.units = units;
        double slowestTau = Math.max(cell.tauSeconds(), cell.synapseTauSeconds(true));
        durationMicros = Math.round(1e6 * Math.min(MAX_SECONDS, Math.max(0.2, DURATION_TAUS * slowestTau)));
        input = Spikes.merge(List.of(events(true, addedDrive), events(false, takenDrive)));
    }

    private Spikes events(boolean excites, double drive) {
        Spikes.Builder events = Spikes.builder();
        if (units.of(excites) > 0 && drive > 0) {
            double rateHz = Math.min(MAX_INPUT_HZ, drive / cell.drivePerHz(excites, units.typicalWeight(excites)));
            RandomStream random = Seeds.random(channel(excites), "probe input");
            for (double micros = 0; micros < durationMicros; micros += 1e6 * random.nextExponential() / rateHz) {
                events.accept((long) micros, channel(excites));
            }
        }
        return events.build();
    }

    double lifRateHz() {
        Network.Builder network = Network.builder(0);
        Population source = network.input("input", 2);
        Population neuron = network.population("neuron", 1, cell.model());
        for (boolean excites : List.of(true, false)) {
            network.connect(
                    source,
                    neuron,
                    excites ? Receptor.EXCITATORY : Receptor.INHIBITORY,
                    ConnectionRule.allToAll().fromSources(channel(excites), channel(excites) + 1),
                    units.typicalWeight(excites));
        }
        Simulation simulation = new Simulation(network.build(), 0);
        simulation.inject(source, input);
        simulation.advanceTo(durationMicros);
        return 1e6 * (double) simulation.spikeCount(neuron) / (double) durationMicros;
    }

    /** The mean over neurons that differ by mismatch. */
    double siliconRateHz(Calibration calibration, CoreBiases biases) {
        List<Connection> connections = new ArrayList<>();
        for (int neuron = 0; neuron < SILICON_NEURONS; neuron++) {
            for (boolean excites : List.of(true, false)) {
                connections.add(new Connection(
                        source(channel(excites)),
                        LifBiases.synapseType(excites),
                        units.typicalCams(excites),
                        CORE.neuron(neuron)));
            }
        }
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(calibration)
                .chipSeed(CHIP_SEED)
                .build(new DynapseConfig(connections, BoardBiases.SILENT.with(CORE, biases)));
        twin.inject(input.mapAddresses(
                channel -> GeneratorAddress.of(source(channel)).code()));
        int first = CORE.neuron(0).index();
        Spikes fired =
                twin.advanceTo(durationMicros).filter(index -> index >= first && index < first + SILICON_NEURONS);
        return 1e6 * fired.size() / SILICON_NEURONS / (double) durationMicros;
    }

    private static int channel(boolean excites) {
        return excites ? 0 : 1;
    }

    private static NeuronAddress source(int channel) {
        return NeuronAddress.virtual(0, 1 + channel);
    }
}
