package dev.spiketwin.circuit;

import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;

/**
 * The spatiotemporal correlator (Nilsson 2023, Paper C): a ring of columns on chip U0, one for each input channel. A
 * column's detector fires when its own input comes about one delay after those of its neighbours. Immutable.
 *
 * <pre>
 * input -&gt; A -&gt; B1 and B2      B1 -inhibits-&gt; its own B2      B1 -delay-&gt; the B2 of each neighbour
 * </pre>
 */
public final class Correlator {
    private static final CoreAddress INPUT_CORE = new CoreAddress(0, 0);
    private static final CoreAddress RELAY_CORE = new CoreAddress(0, 1);
    private static final CoreAddress DETECTOR_CORE = new CoreAddress(0, 2);
    private static final CoreAddress DELAY_CORE = new CoreAddress(0, 3);

    /** A detector's CAMs hold two entries for its own column and two for each neighbour. */
    private static final int MAX_LATERALS = Connection.CAMS_PER_NEURON / 2 - 1;

    /** What delays a lateral link. */
    public enum Delays {
        /** A neuron for each link, on a core of their own: the original STC. */
        NEURONS,
        /** A {@link DelayElement} on the detector itself: the disynaptic STC. */
        ELEMENTS
    }

    private final Delays delays;
    private final BoardBiases biases;
    private final int columns;
    private final int laterals;

    private Correlator(Delays delays, BoardBiases biases, int columns, int laterals) {
        this.delays = delays;
        this.biases = biases;
        this.columns = Require.inRange("the number of columns", columns, 2, PatternDetector.MAX_CHANNELS);
        int room = delays == Delays.NEURONS ? NeuronAddress.NEURONS_PER_CORE / columns : MAX_LATERALS;
        this.laterals = Require.inRange(
                "the number of lateral links of each of " + columns + " columns",
                laterals,
                1,
                Math.min(Math.min(room, MAX_LATERALS), columns - 1));
    }

    /** Finds the biases for a delay, and makes five columns with four lateral links each. */
    public static Correlator of(Delays delays, double delaySeconds, Calibration calibration) {
        CorrelatorDesign design = new CorrelatorDesign(new TypicalNeuron(calibration));
        CoreBiases elements = DelayElement.forDelay(delaySeconds, calibration).biases();
        CoreBiases relay = design.relay();
        BoardBiases biases = BoardBiases.SILENT.with(INPUT_CORE, relay).with(RELAY_CORE, relay);
        biases = delays == Delays.ELEMENTS
                ? biases.with(DETECTOR_CORE, design.elementDetector(elements))
                : biases.with(DETECTOR_CORE, design.plainDetector(delaySeconds))
                        .with(DELAY_CORE, design.delayNeuron(delaySeconds));
        return new Correlator(delays, biases, 5, 4);
    }

    /**
     * Sets the two excitatory weights of a core for {@link PatternDetector#correlator} to 60% of those with which the
     * direct input, or one lateral input, would fire the typical neuron alone.
     */
    public static CoreBiases forCoincidence(CoreBiases biases, Calibration calibration) {
        return new CorrelatorDesign(new TypicalNeuron(calibration)).forCoincidence(biases);
    }

    /** Each column hears its nearest neighbours in the ring, in the order +1, -1, +2, -2 and so on. */
    public Correlator withSize(int newColumns, int lateralsPerColumn) {
        return new Correlator(delays, biases, newColumns, lateralsPerColumn);
    }

    /** A column's B2 neuron, which is its output. */
    public NeuronAddress detector(int column) {
        return cell(DETECTOR_CORE, column);
    }

    /** Spikes whose addresses are columns, as generator events. */
    public Spikes events(Spikes byColumn) {
        return byColumn.mapAddresses(column -> new GeneratorAddress(
                        0, 0, PatternDetector.source(checked(column)).neuron(), 1 << INPUT_CORE.core())
                .code());
    }

    public DynapseConfig config() {
        List<Connection> connections = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            NeuronAddress input = cell(INPUT_CORE, column);
            NeuronAddress relay = cell(RELAY_CORE, column);
            connections.add(new Connection(PatternDetector.source(column), SynapseType.FAST_EXCITATORY, 1, input));
            connections.add(new Connection(input, SynapseType.FAST_EXCITATORY, 1, relay));
            connections.add(new Connection(input, SynapseType.FAST_EXCITATORY, 1, detector(column)));
            // The subtractive synapse belongs to the delay elements, so the column's own inhibition shunts.
            connections.add(new Connection(relay, SynapseType.SLOW_INHIBITORY, 1, detector(column)));
            for (int link = 0; link < laterals; link++) {
                connections.addAll(lateral(column, link));
            }
        }
        return new DynapseConfig(connections, biases);
    }

    private List<Connection> lateral(int column, int link) {
        int offset = (link / 2 + 1) * (link % 2 == 0 ? 1 : -1);
        NeuronAddress neighbour = cell(RELAY_CORE, Math.floorMod(column + offset, columns));
        if (delays == Delays.ELEMENTS) {
            return DelayElement.connections(neighbour, detector(column));
        }
        NeuronAddress delay = DELAY_CORE.neuron(link * columns + column);
        return List.of(
                new Connection(neighbour, SynapseType.SLOW_EXCITATORY, 1, delay),
                new Connection(delay, SynapseType.SLOW_EXCITATORY, 1, detector(column)));
    }

    // Neuron 0 of core 0 has the tag of an empty CAM entry, so the columns begin at 1.
    private NeuronAddress cell(CoreAddress core, int column) {
        return core.neuron(1 + checked(column));
    }

    private int checked(int column) {
        return Require.inRange("the column", column, 0, columns - 1);
    }
}
