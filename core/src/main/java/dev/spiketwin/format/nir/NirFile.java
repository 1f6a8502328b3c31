package dev.spiketwin.format.nir;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.internal.nir.Export;
import dev.spiketwin.format.internal.nir.Imported;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import java.nio.file.Path;
import java.util.List;

/**
 * A NIR graph as a network for the engine. Each node that has neurons, and each input and output, is a population of
 * the same name, with its elements in row-major order. Immutable.
 *
 * <pre>{@code
 * NirFile graph = NirFile.read(Path.of("lif.nir"));
 * Simulation simulation = new Simulation(graph.network(), 1, graph.stepMicros());
 * simulation.inject(graph.inputs().get(0), spikes);
 * simulation.record(graph.outputs().get(0), sink);
 * simulation.advanceTo(100_000);
 * }</pre>
 */
public final class NirFile {
    private final Network network;
    private final int stepMicros;
    private final List<Population> inputs;
    private final List<Population> outputs;
    private final List<String> notes;

    private NirFile(Imported graph) {
        network = graph.network();
        stepMicros = graph.stepMicros();
        inputs = graph.inputs();
        outputs = graph.outputs();
        notes = graph.notes();
    }

    public static NirFile read(Path file) {
        return read(file, NirSettings.defaults());
    }

    public static NirFile read(Path file, NirSettings settings) {
        return new NirFile(new Imported(file, settings.reading));
    }

    /**
     * Writes a network of LIF, AdEx or DPI neurons, with spikes as unit impulses. The metadata keeps the network itself
     * but for learning rules, and {@link #read(Path)} returns that.
     *
     * @return a sentence for each thing that NIR's nodes cannot hold, and so other programs will not see
     */
    public static List<String> write(Path file, Network network) {
        return new Export(file, network, Simulation.DEFAULT_STEP_MICROS, 1).write();
    }

    public Network network() {
        return network;
    }

    /** The time step that the network is made for. */
    public int stepMicros() {
        return stepMicros;
    }

    public List<Population> inputs() {
        return inputs;
    }

    /** An output fires if it only passes spikes on. Any other has its values as its membranes. */
    public List<Population> outputs() {
        return outputs;
    }

    /** A sentence for each thing that was doubtful, rounded or left aside. */
    public List<String> notes() {
        return notes;
    }
}
