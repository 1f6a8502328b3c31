package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import java.util.List;
import java.util.Optional;

/**
 * All that a board is loaded with.
 *
 * @param connections in loading order, which decides the CAM slot that each takes
 */
public record DynapseConfig(List<Connection> connections, BoardBiases biases) {
    public DynapseConfig {
        connections = List.copyOf(connections);
    }

    public DynapseConfig withBiases(BoardBiases newBiases) {
        return new DynapseConfig(connections, newBiases);
    }

    /** The filled memories. The first connection that breaks a limit is an error. */
    public RoutingTable routing() {
        RoutingTable routing = new RoutingTable();
        for (Connection connection : connections) {
            Optional<RoutingTable.Breach> breach = routing.add(connection);
            if (breach.isPresent()) {
                throw new InputException("connection " + connection + " does not fit. "
                        + breach.get().message());
            }
        }
        return routing;
    }
}
