package dev.spiketwin.device.dynapse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The board's CAM and SRAM memories, filled one connection at a time and checked as cAER checks them. */
public final class RoutingTable {
    /** A neuron has four SRAM cells, each for one chip, and one of them reports to the host. */
    public static final int TARGET_CHIPS_PER_NEURON = 3;

    /** A channel is one tag in one core. */
    static final int CHANNELS = CoreAddress.CORES * NeuronAddress.NEURONS_PER_CHIP;

    /** A limit of the board. */
    public enum Limit {
        SRAM,
        CAM,
        CLASH
    }

    /** Why a connection does not fit. */
    public record Breach(Limit limit, String message) {}

    /** By neuron index and slot, as the board stores them: the tag, then two bits of type. An unwritten entry is 0. */
    private final short[] cams = new short[NeuronAddress.NEURONS * Connection.CAMS_PER_NEURON];

    private final int[] camsUsed = new int[NeuronAddress.NEURONS];

    /** By channel. */
    private final @Nullable NeuronAddress[] senders = new NeuronAddress[CHANNELS];

    /** By source index: bit k is set if its spikes go to the core of index k. */
    private final int[] coreMasks = new int[NeuronAddress.NEURONS];

    static int channel(int coreIndex, int tag) {
        return coreIndex * NeuronAddress.NEURONS_PER_CHIP + tag;
    }

    /** Adds a connection, or says why not and changes nothing. */
    public Optional<Breach> add(Connection connection) {
        Optional<Breach> breach = check(connection);
        if (breach.isEmpty()) {
            NeuronAddress source = connection.source();
            int target = connection.target().index();
            int core = target / NeuronAddress.NEURONS_PER_CORE;
            int first = target * Connection.CAMS_PER_NEURON + camsUsed[target];
            Arrays.fill(cams, first, first + connection.cams(), (short)
                    ((source.tag() << 2) | connection.type().code()));
            camsUsed[target] += connection.cams();
            senders[channel(core, source.tag())] = source;
            if (!source.isVirtual()) {
                coreMasks[source.index()] |= 1 << core;
            }
        }
        return breach;
    }

    /** The first limit that a connection would break, in cAER's order. */
    private Optional<Breach> check(Connection connection) {
        NeuronAddress source = connection.source();
        NeuronAddress target = connection.target();
        if (Integer.bitCount(chipMask(source) | (1 << target.chip())) > TARGET_CHIPS_PER_NEURON) {
            return breach(
                    Limit.SRAM,
                    "SRAM overflow: " + source + " already sends to chips " + targetChips(source)
                            + ", and a neuron can reach only " + TARGET_CHIPS_PER_NEURON);
        }
        int camsNeeded = camsUsed(target) + connection.cams();
        if (camsNeeded > Connection.CAMS_PER_NEURON) {
            return breach(
                    Limit.CAM,
                    "CAM overflow: " + target + " would need " + camsNeeded + " CAM entries, and a neuron has "
                            + Connection.CAMS_PER_NEURON);
        }
        NeuronAddress rival = senders[channel(target.index() / NeuronAddress.NEURONS_PER_CORE, source.tag())];
        if (rival != null && rival.chip() != source.chip()) {
            return breach(
                    Limit.CLASH,
                    "CAM clash: " + source + " and " + rival + " share a tag, so core " + target.coreAddress()
                            + " cannot tell them apart");
        }
        return Optional.empty();
    }

    private static Optional<Breach> breach(Limit limit, String message) {
        return Optional.of(new Breach(limit, message));
    }

    public int camsUsed(NeuronAddress neuron) {
        return neuron.isVirtual() ? 0 : camsUsed[neuron.index()];
    }

    /** The chips that a source's SRAM cells point to. A virtual source uses none. */
    public List<Integer> targetChips(NeuronAddress source) {
        int mask = chipMask(source);
        return IntStream.range(0, NeuronAddress.CHIPS)
                .filter(chip -> ((mask >> chip) & 1) == 1)
                .boxed()
                .toList();
    }

    private int chipMask(NeuronAddress source) {
        int chips = 0;
        int cores = source.isVirtual() ? 0 : coreMask(source);
        for (; cores != 0; cores &= cores - 1) {
            chips |= 1 << (Integer.numberOfTrailingZeros(cores) / NeuronAddress.CORES_PER_CHIP);
        }
        return chips;
    }

    /** The tag that a CAM slot listens for; 0 if the slot is unused. */
    int tag(NeuronAddress neuron, int slot) {
        return cams[neuron.index() * Connection.CAMS_PER_NEURON + slot] >> 2;
    }

    /** The {@link SynapseType#code} of a CAM slot; 0 if the slot is unused. */
    int typeCode(NeuronAddress neuron, int slot) {
        return cams[neuron.index() * Connection.CAMS_PER_NEURON + slot] & 0b11;
    }

    /** The cores to which a real neuron's spikes are broadcast, a bit for each core index. */
    int coreMask(NeuronAddress source) {
        return coreMasks[source.index()];
    }

    /** The source, real or virtual, that was connected through a channel. */
    @Nullable
    NeuronAddress sender(int channel) {
        return senders[channel];
    }
}
