package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A named row of addresses, through which alone spikes enter or leave.
 *
 * @param members the backend's channel or neuron for each address
 */
public record Port(String name, Direction direction, List<Integer> members) {
    private static final int MAX_SIZE = 8192;

    /** As the chip sees it. */
    public enum Direction {
        IN,
        OUT
    }

    static Port read(String name, JsonField json, Backend backend) {
        Direction direction = json.get("direction").choice(Direction.class);
        String key = direction == Direction.IN ? "targets" : "sources";
        Set<Integer> members = new LinkedHashSet<>();
        for (JsonField selection : json.only("direction", key).get(key).oneOrMore(MAX_SIZE)) {
            for (int member : direction == Direction.IN ? backend.inputs(selection) : backend.outputs(selection)) {
                if (!members.add(member)) {
                    throw selection.unfit("nothing that the port already holds");
                }
            }
        }
        if (members.isEmpty()) {
            throw json.get(key).unfit("at least one neuron or channel");
        }
        return new Port(name, direction, List.copyOf(members));
    }

    public int size() {
        return members.size();
    }
}
