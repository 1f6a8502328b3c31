package dev.spiketwin.studies.cattaneo;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import java.util.ArrayList;
import java.util.List;

/**
 * Our reservoir for Cattaneo's tasks, with as many neurons as his column. A core has only three synapses that add or
 * subtract, so it is spread over three cores and nine time constants. Each neuron weighs UP and DOWN at random through
 * them, and fires a little by itself so that it can follow inhibition too. It has no recurrence, whose loops would
 * add noise to small differences.
 */
final class FilterBank {
    static final String LABEL = "our filter bank";

    private static final List<SynapseType> TYPES = List.of(FAST_EXCITATORY, SLOW_EXCITATORY, FAST_INHIBITORY);
    /** By core, and then in the order of the types. */
    private static final double[][] TAUS_SECONDS = {{0.03, 0.1, 0.06}, {0.12, 0.4, 0.2}, {0.25, 0.45, 0.4}};

    private static final int NEURONS_PER_CORE = 85;
    private static final int MAX_CAMS = 7;
    private static final double STRENGTH = 1;
    private static final double RESTING_RATE_HZ = 10;

    private FilterBank() {}

    static ChipReservoir wired(long seed, Calibration calibration) {
        RandomStream random = Seeds.random(seed, "filter bank");
        List<NeuronAddress> neurons = new ArrayList<>();
        List<Connection> lines = new ArrayList<>();
        BoardBiases biases = BoardBiases.SILENT;
        for (int index = 0; index < TAUS_SECONDS.length; index++) {
            CoreAddress core = new CoreAddress(0, 1 + index);
            biases = biases.with(core, biases(TAUS_SECONDS[index], calibration)).withTau2From(core, NEURONS_PER_CORE);
            neurons.addAll(core.neurons().subList(0, NEURONS_PER_CORE));
        }
        for (NeuronAddress neuron : neurons) {
            for (NeuronAddress source : List.of(Markers.UP, Markers.DOWN)) {
                for (SynapseType type : List.of(TYPES.get(random.nextInt(2)), FAST_INHIBITORY)) {
                    int cams = random.nextInt(MAX_CAMS + 1);
                    if (cams > 0) {
                        lines.add(new Connection(source, type, cams, neuron));
                    }
                }
            }
        }
        return ChipReservoir.of(new DynapseConfig(lines, biases), neurons);
    }

    private static CoreBiases biases(double[] tausSeconds, Calibration calibration) {
        BiasSolver solver = BiasSolver.of(calibration);
        for (int type = 0; type < TYPES.size(); type++) {
            solver = solver.withSynapse(TYPES.get(type), tausSeconds[type], STRENGTH);
        }
        return solver.withRestingRate(RESTING_RATE_HZ).biases();
    }
}
