package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.objective.internal.Circuit;
import dev.spiketwin.objective.internal.CircuitTask;
import dev.spiketwin.objective.internal.Specimen;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.backend.DynapseNetwork;
import dev.spiketwin.proxy.system.Port;
import dev.spiketwin.proxy.system.Port.Direction;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** A circuit on a DYNAP-SE, between the system's one input port and its one output port. */
record CircuitFit(CircuitTask task, Moment moment) implements Fit<Circuit> {
    /** Trials start from rest, and so must the system. */
    private static final int SETTLE_US = 1_000_000;

    private static final int READOUT_WINDOW_US = 10_000;

    CircuitFit {
        moment.requireBackend(BackendKind.DYNAPSE, task.name());
        if (ports(moment, Direction.IN).size() > 1
                || ports(moment, Direction.OUT).size() > 1) {
            throw Problem.unfit("a circuit has one port in and one out, and this system has the ports "
                    + moment.application().ports().keySet());
        }
    }

    @Override
    public Specimen specimen() {
        return new Specimen(
                DynapseNetwork.calibration(moment.network()),
                moment.facts().chipSeed(),
                moment.network()
                        .get("temperatureCelsius")
                        .or(DynapseTwin.DEFAULT_CELSIUS)
                        .number(),
                moment.facts().stepUs());
    }

    @Override
    public Circuit inUse() {
        List<NeuronAddress> inputs = ports(moment, Direction.IN).stream()
                .flatMap(port -> port.members().stream())
                .map(tag -> NeuronAddress.ofIndex(NeuronAddress.NEURONS + tag))
                .toList();
        List<NeuronAddress> outputs = ports(moment, Direction.OUT).stream()
                .flatMap(port -> port.members().stream())
                .map(NeuronAddress::ofIndex)
                .toList();
        if (inputs.size() < task.channels() || outputs.isEmpty()) {
            throw Problem.unfit("the validation needs an input port with " + task.channels()
                    + " or more addresses, and an output port");
        }
        return new Circuit(DynapseNetwork.read(moment.network()), inputs, outputs, Map.of(), Optional.empty());
    }

    /** The ports keep their names, so that encoders and read-outs carry on. A system without a read-out gets one. */
    @Override
    public OptionalLong apply(Circuit circuit, String objective) {
        ObjectNode network = DynapseNetwork.write(circuit.config(), specimen().calibration(), circuit.names())
                .put("settleUs", SETTLE_US);
        for (String kept : List.of("temperatureCelsius", "stepUs")) {
            if (moment.network().has(kept)) {
                network.set(kept, moment.network().get(kept).node());
            }
        }
        return OptionalLong.of(moment.revise(config -> {
            config.set("network", network);
            ObjectNode ports = config.putObject("ports");
            name(
                    circuit.inputs(),
                    circuit,
                    ports.putObject(portName(Direction.IN, "in"))
                            .put("direction", "in")
                            .putArray("targets"));
            name(
                    circuit.outputs(),
                    circuit,
                    ports.putObject(portName(Direction.OUT, "out"))
                            .put("direction", "out")
                            .putArray("sources"));
            if (config.path("readouts").isEmpty()) {
                int stepUs = moment.facts().stepUs();
                config.putArray("readouts")
                        .addObject()
                        .put("name", objective)
                        .put("port", portName(Direction.OUT, "out"))
                        .put("code", "count")
                        .put("windowUs", READOUT_WINDOW_US / stepUs * stepUs)
                        .put("threshold", 1);
            }
        }));
    }

    private String portName(Direction direction, String usual) {
        return ports(moment, direction).stream().map(Port::name).findFirst().orElse(usual);
    }

    private static void name(List<NeuronAddress> neurons, Circuit circuit, ArrayNode list) {
        for (NeuronAddress neuron : neurons) {
            list.add(circuit.names().entrySet().stream()
                    .filter(role -> role.getValue().equals(neuron))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(neuron.toString()));
        }
    }

    private static List<Port> ports(Moment moment, Direction direction) {
        return moment.application().ports().values().stream()
                .filter(port -> port.direction() == direction)
                .toList();
    }
}
