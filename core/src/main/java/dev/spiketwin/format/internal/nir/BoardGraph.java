package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Synapses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A loaded DYNAP-SE twin, to be exported with the mismatch of its specimen. The input {@code generator} has a channel
 * for each virtual source in use, and {@code neurons} are those that have an input or can fire alone, both in address
 * order.
 */
public final class BoardGraph {
    private final List<NeuronAddress> inputs;
    private final List<NeuronAddress> neurons;
    private final Network network;
    private final int stepMicros;
    private final List<String> lostBeside = new ArrayList<>();

    public BoardGraph(DynapseTwin.Builder specimen, DynapseConfig config) {
        DynapseTwin twin = specimen.build(config);
        stepMicros = twin.describe().stepMicros();
        inputs = config.connections().stream()
                .map(Connection::source)
                .filter(NeuronAddress::isVirtual)
                .distinct()
                .sorted()
                .toList();
        neurons = Arrays.stream(twin.internalAddresses())
                .mapToObj(NeuronAddress::ofIndex)
                .toList();
        if (neurons.isEmpty()) {
            throw new InputException(
                    "no neuron of the board has an input or fires by itself; there is nothing to export");
        }
        network = withVirtualSources(twin.internalNetwork(), config);
        lostBeside.add("NIR has no mismatch; each neuron has its values on the specimen of chip seed "
                + twin.describe().chipSeed());
    }

    public static BoardGraph of(Model model) {
        if (!(model.internalParts().reservoir() instanceof ReservoirDesign.Chip chip)) {
            throw new InputException("the model's reservoir is '" + model.reservoirKind() + "', which has no spiking"
                    + " neurons to export; train one with --reservoir random or transfer");
        }
        DynapseTwin.Builder specimen = DynapseTwin.builder()
                .calibration(chip.calibration())
                .chipSeed(chip.chipSeed())
                .stepMicros(chip.stepMicros());
        BoardGraph graph = new BoardGraph(specimen, chip.config());
        graph.lostBeside.add("the model's filter, encoder and readouts stay behind; the inputs are its UP ("
                + ReservoirDesign.Chip.UP + ") and DOWN (" + ReservoirDesign.Chip.DOWN + ") spikes");
        return graph;
    }

    private Network withVirtualSources(Network board, DynapseConfig config) {
        Network.Builder builder = Network.builder(0);
        Population generator = inputs.isEmpty() ? null : builder.input("generator", inputs.size());
        Population own = board.population("neurons");
        Population cells = builder.population(own.name(), own.size(), own.model());
        for (Projection each : board.projections()) {
            if (!each.source().isInput()) {
                builder.add(Projection.of(cells, cells, each.receptor(), each.synapses()));
            } else if (generator != null) {
                Synapses heard = heard(each.synapses(), config);
                if (heard.size() > 0) {
                    builder.add(Projection.of(generator, cells, each.receptor(), heard));
                }
            }
        }
        return builder.build();
    }

    /** A source's events go to every core of U0, and beyond it to the cores that it has a connection to. */
    private Synapses heard(Synapses byCoreAndTag, DynapseConfig config) {
        Set<List<Object>> connected = config.connections().stream()
                .filter(line -> line.source().isVirtual())
                .map(line -> List.<Object>of(line.source(), line.target().coreAddress()))
                .collect(Collectors.toSet());
        Synapses.Builder heard = Synapses.builder(inputs.size(), neurons.size());
        for (int input = 0; input < inputs.size(); input++) {
            for (CoreAddress core : CoreAddress.all()) {
                if (core.chip() == 0 || connected.contains(List.of(inputs.get(input), core))) {
                    int channel = core.index() * NeuronAddress.NEURONS_PER_CHIP
                            + inputs.get(input).tag();
                    for (int i = byCoreAndTag.firstOf(channel); i < byCoreAndTag.firstOf(channel + 1); i++) {
                        heard.add(input, byCoreAndTag.target(i), byCoreAndTag.weight(i));
                    }
                }
            }
        }
        return heard.build();
    }

    public List<NeuronAddress> inputs() {
        return inputs;
    }

    public List<NeuronAddress> neurons() {
        return neurons;
    }

    /** As {@link Export#write}. */
    public List<String> write(Path file, double spikeAreaSeconds) {
        Export export = new Export(file, network, stepMicros, spikeAreaSeconds);
        export.annotate(
                "input_addresses",
                inputs.stream().mapToLong(NeuronAddress::index).toArray());
        export.annotate(
                "neuron_addresses",
                neurons.stream().mapToLong(NeuronAddress::index).toArray());
        List<String> lost = new ArrayList<>(export.write());
        lost.addAll(lostBeside);
        return lost;
    }
}
