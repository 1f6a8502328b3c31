package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The field cricket's detector of the gap between two sound pulses (Nilsson 2023, Paper A), on three cores of chip U0.
 * The first pulse leaves a rebound in LN3, and LN4 fires if the second meets it. Few choices of neurons work, and
 * {@link CricketSearch} finds one. Immutable.
 *
 * <pre>
 * input -&gt; LN2 -delay element-&gt; LN3 -&gt; LN4      input -&gt; LN3      LN2 -inhibits-&gt; LN4
 * </pre>
 */
public final class CricketCircuit {
    /** The generator's source that stands for the auditory neuron AN1. */
    public static final NeuronAddress INPUT = PatternDetector.source(0);

    static final int INPUT_CORE_MASK =
            (1 << Cell.LN2.core().core()) | (1 << Cell.LN3.core().core());

    private static final int ROOMY_FINE = 220;

    /** A neuron of the circuit. */
    public enum Cell {
        /** Turns a pulse into four or five spikes. */
        LN2(1),
        /** Adds the input to the delayed answer of LN2. */
        LN3(2),
        /** The output. */
        LN4(3);

        private final int core;

        Cell(int core) {
            this.core = core;
        }

        public CoreAddress core() {
            return new CoreAddress(0, core);
        }
    }

    private final BoardBiases biases;
    private final Map<Cell, NeuronAddress> neurons;

    private CricketCircuit(BoardBiases biases, Map<Cell, NeuronAddress> neurons) {
        this.biases = biases;
        this.neurons = neurons;
    }

    /** A circuit on neuron 0 of each core. */
    public static CricketCircuit of(CoreBiases ln2, CoreBiases ln3, CoreBiases ln4) {
        Map<Cell, NeuronAddress> neurons = new EnumMap<>(Cell.class);
        for (Cell cell : Cell.values()) {
            neurons.put(cell, cell.core().neuron(0));
        }
        return new CricketCircuit(
                BoardBiases.SILENT
                        .with(Cell.LN2.core(), ln2)
                        .with(Cell.LN3.core(), ln3)
                        .with(Cell.LN4.core(), ln4),
                neurons);
    }

    /** The thesis's biases, for a gap of 20 ms under {@link Calibration#nilsson}. */
    public static CricketCircuit published() {
        return of(NilssonBiases.LN2, NilssonBiases.LN3, NilssonBiases.LN4);
    }

    /**
     * Finds biases for any gap and calibration. They leave wider margins than the published ones.
     *
     * @throws InputException if the circuits cannot make that delay
     */
    public static CricketCircuit forGap(double gapSeconds, Calibration calibration) {
        return new CricketDesign(new TypicalNeuron(calibration)).forGap(gapSeconds);
    }

    public NeuronAddress neuron(Cell cell) {
        return Objects.requireNonNull(neurons.get(cell));
    }

    /** The neuron whose spike is a detection: LN4. */
    public NeuronAddress output() {
        return neuron(Cell.LN4);
    }

    public CoreBiases biases(Cell cell) {
        return biases.core(cell.core());
    }

    /** The weight of a cell's fast excitation, which is what tunes LN3 and LN4. */
    public BiasValue weight(Cell cell) {
        return biases(cell).get(Bias.PS_WEIGHT_EXC_F_N);
    }

    /** Moves a cell to another neuron, from 0 to 255, of its core. */
    public CricketCircuit withNeuron(Cell cell, int neuron) {
        Map<Cell, NeuronAddress> changed = new EnumMap<>(neurons);
        changed.put(cell, cell.core().neuron(neuron));
        return new CricketCircuit(biases, changed);
    }

    public CricketCircuit withWeight(Cell cell, BiasValue weight) {
        return new CricketCircuit(biases.with(cell.core(), Bias.PS_WEIGHT_EXC_F_N, weight), neurons);
    }

    /** Multiplies a cell's {@link #weight}, in the finest range that leaves room to tune it upwards. */
    CricketCircuit withWeightScaled(Cell cell, double factor) {
        double picoamps = factor * weight(cell).nominalPicoamps();
        int coarse = BiasValue.MAX_COARSE;
        while (coarse > 0 && picoamps > BiasValue.of(coarse, ROOMY_FINE).nominalPicoamps()) {
            coarse--;
        }
        long fine = Math.round(picoamps / BiasValue.of(coarse, 1).nominalPicoamps());
        return withWeight(
                cell,
                new BiasValue(
                        coarse,
                        (int) Math.min(BiasValue.MAX_FINE, fine),
                        weight(cell).highLevel()));
    }

    /** Changes the fine value of a cell's {@link #weight}. */
    CricketCircuit withFineWeight(Cell cell, int fine) {
        return withWeight(
                cell, new BiasValue(weight(cell).coarse(), fine, weight(cell).highLevel()));
    }

    public List<Connection> connections() {
        NeuronAddress ln2 = neuron(Cell.LN2);
        NeuronAddress ln3 = neuron(Cell.LN3);
        List<Connection> connections = new ArrayList<>();
        connections.add(new Connection(INPUT, SynapseType.FAST_EXCITATORY, 1, ln2));
        connections.add(new Connection(INPUT, SynapseType.FAST_EXCITATORY, 1, ln3));
        connections.addAll(DelayElement.connections(ln2, ln3));
        connections.add(new Connection(ln3, SynapseType.FAST_EXCITATORY, 1, output()));
        connections.add(new Connection(ln2, SynapseType.FAST_INHIBITORY, 1, output()));
        return connections;
    }

    /** A board that holds this circuit alone. */
    public DynapseConfig config() {
        return new DynapseConfig(connections(), biases);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CricketCircuit that && biases.equals(that.biases) && neurons.equals(that.neurons);
    }

    @Override
    public int hashCode() {
        return Objects.hash(biases, neurons.values().stream().toList());
    }

    @Override
    public String toString() {
        return neurons + ", fine weights " + weight(Cell.LN3).fine() + " and "
                + weight(Cell.LN4).fine();
    }
}
