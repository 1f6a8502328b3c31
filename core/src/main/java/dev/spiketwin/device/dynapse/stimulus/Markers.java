package dev.spiketwin.device.dynapse.stimulus;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Neurons that copy generator events into the recording, which otherwise holds no input (Cattaneo 2018, 6.3): start,
 * stop and end-of-stimulus triggers, 15 labels, and monitors of the UP and DOWN inputs. Immutable.
 */
public final class Markers {
    /** On U0 C0, as in the published experiments. */
    public static final Markers STANDARD = new Markers(new CoreAddress(0, 0));

    public static final NeuronAddress START = NeuronAddress.virtual(0, 16);
    public static final NeuronAddress STOP = NeuronAddress.virtual(0, 17);
    public static final NeuronAddress END = NeuronAddress.virtual(0, 18);
    public static final NeuronAddress UP = NeuronAddress.virtual(0, 20);
    public static final NeuronAddress DOWN = NeuronAddress.virtual(0, 21);

    /** Labels count from 1 to this. */
    public static final int LABELS = 15;

    /** With these biases (Liu 2019) a real board's neuron fires once for each event through one CAM. */
    public static final CoreBiases BIASES = CoreBiases.SILENT
            .with(Bias.IF_RFR_N, 0, 108)
            .with(Bias.IF_TAU1_N, BiasValue.low(6, 24))
            .with(Bias.IF_THR_N, 4, 20)
            .with(Bias.IF_AHTHR_N, 7, 1)
            .with(Bias.IF_AHW_P, 7, 1)
            .with(Bias.IF_CASC_N, 7, 1)
            .with(Bias.NPDPIE_TAU_F_P, 4, 36)
            .with(Bias.NPDPIE_THR_F_P, 2, 200)
            .with(Bias.PS_WEIGHT_EXC_F_N, 0, 255)
            .with(Bias.NPDPIE_TAU_S_P, 5, 38)
            .with(Bias.NPDPIE_THR_S_P, 2, 200)
            .with(Bias.PS_WEIGHT_EXC_S_N, 0, 100)
            .with(Bias.NPDPII_TAU_F_P, 5, 41)
            .with(Bias.NPDPII_THR_F_P, 0, 150)
            .with(Bias.PS_WEIGHT_INH_F_N, 0, 100)
            .with(Bias.NPDPII_TAU_S_P, 5, 41)
            .with(Bias.NPDPII_THR_S_P, 7, 150)
            .with(Bias.PS_WEIGHT_INH_S_N, 0, 114)
            .with(Bias.IF_TAU2_N, 5, 15)
            .with(Bias.PULSE_PWLK_P, 1, 43);

    private static final long GAP_MICROS = 1000;
    private static final int MONITOR_CAMS = 10;

    private final CoreAddress core;

    private Markers(CoreAddress core) {
        this.core = core;
    }

    /** The same neuron numbers on another core of U0, the chip that the generator feeds. */
    public static Markers onCore(int core) {
        return new Markers(new CoreAddress(0, core));
    }

    /** The virtual source of a label. */
    public static NeuronAddress label(int label) {
        return NeuronAddress.virtual(0, Require.inRange("the label", label, 1, LABELS));
    }

    /** After a millisecond each: start, the label, the pattern, the end marker and stop. */
    public static Stimulus trial(int label, Stimulus pattern) {
        return framed(Stimulus.at(label(label), 0).then(GAP_MICROS, pattern).then(GAP_MICROS, Stimulus.at(END, 0)));
    }

    /** After a millisecond each: start, the pattern and stop. */
    static Stimulus framed(Stimulus pattern) {
        return Stimulus.at(START, GAP_MICROS).then(GAP_MICROS, pattern).then(GAP_MICROS, Stimulus.at(STOP, 0));
    }

    /** The core that holds the marker neurons and needs {@link #BIASES}. */
    public CoreAddress core() {
        return core;
    }

    public NeuronAddress startNeuron() {
        return core.neuron(128);
    }

    public NeuronAddress stopNeuron() {
        return core.neuron(192);
    }

    public NeuronAddress endNeuron() {
        return core.neuron(160);
    }

    /** The neuron of label 1 comes first. */
    public List<NeuronAddress> labelNeurons() {
        return IntStream.rangeClosed(1, LABELS).mapToObj(core::neuron).toList();
    }

    public List<NeuronAddress> upMonitors() {
        return IntStream.of(104, 105, 120, 121).mapToObj(core::neuron).toList();
    }

    public List<NeuronAddress> downMonitors() {
        return IntStream.of(106, 107, 122, 123).mapToObj(core::neuron).toList();
    }

    /** The lines to add to a network. */
    public List<Connection> connections() {
        List<Connection> connections = new ArrayList<>();
        labelNeurons().forEach(neuron -> connections.add(copying(label(neuron.neuron()), 1, neuron)));
        connections.add(copying(START, 1, startNeuron()));
        connections.add(copying(STOP, 1, stopNeuron()));
        connections.add(copying(END, 1, endNeuron()));
        upMonitors().forEach(neuron -> connections.add(copying(UP, MONITOR_CAMS, neuron)));
        downMonitors().forEach(neuron -> connections.add(copying(DOWN, MONITOR_CAMS, neuron)));
        return List.copyOf(connections);
    }

    private static Connection copying(NeuronAddress source, int cams, NeuronAddress neuron) {
        return new Connection(source, SynapseType.FAST_EXCITATORY, cams, neuron);
    }
}
