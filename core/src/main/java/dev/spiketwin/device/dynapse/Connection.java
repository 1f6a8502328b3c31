package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;

/**
 * One line of a network file.
 *
 * @param cams how many of the target's CAM entries listen to the source, which is the weight
 */
public record Connection(NeuronAddress source, SynapseType type, int cams, NeuronAddress target) {
    public static final int CAMS_PER_NEURON = 64;

    public Connection {
        Require.inRange("the CAM count", cams, 1, CAMS_PER_NEURON);
        if (target.isVirtual()) {
            throw new InputException("the target " + target + " is on the virtual chip, which can only be a source");
        }
    }

    /** The board's own spelling, such as {@code U04C00N020->3-7-U00C01N005}. */
    @Override
    public String toString() {
        return source + "->" + type.code() + "-" + cams + "-" + target;
    }
}
