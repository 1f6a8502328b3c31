package dev.spiketwin.device.dynapse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The board's CAM and SRAM memories, filled one connection at a time and checked as cAER checks them. */
public final class RoutingTable {
    /** A neuron has four SRAM cells, each for one chip, and one of them reports to the host. */
    public static final int TARGET_CHIPS_PER_NEURON = 3;

    /** A limit of the board. */
    public enum Limit {
        SRAM,
        CAM,
        CLASH
    }

    /** Why a connection does not fit. */
    public record Breach(Limit limit, String message) {}

    /** An entry that listens for a tag. Its place in the neuron's list is its slot, which has its own mismatch. */
    record Cam(int tag, SynapseType type) {}

    private record TagInCore(int tag, CoreAddress core) {}

    private final Map<NeuronAddress, List<Cam>> cams = new HashMap<>();
    private final Map<TagInCore, NeuronAddress> senders = new HashMap<>();

    /** By source index: bit k is set if its spikes go to the core of index k. */
    private final int[] coreMasks = new int[NeuronAddress.NEURONS];

    /** Adds a connection, or says why not and changes nothing. */
    public Optional<Breach> add(Connection connection) {
        Optional<Breach> breach = check(connection);
        if (breach.isEmpty()) {
            NeuronAddress source = connection.source();
            CoreAddress core = connection.target().coreAddress();
            cams.computeIfAbsent(connection.target(), unused -> new ArrayList<>())
                    .addAll(Collections.nCopies(connection.cams(), new Cam(source.tag(), connection.type())));
            senders.put(new TagInCore(source.tag(), core), source);
            if (!source.isVirtual()) {
                coreMasks[source.index()] |= 1 << core.index();
            }
        }
        return breach;
    }

    /** The first limit that a connection would break, in cAER's order. */
    public Optional<Breach> check(Connection connection) {
        NeuronAddress source = connection.source();
        NeuronAddress target = connection.target();
        List<Integer> chips = targetChips(source);
        if (chips.size() == TARGET_CHIPS_PER_NEURON && !chips.contains(target.chip())) {
            return breach(
                    Limit.SRAM,
                    "SRAM overflow: " + source + " already sends to chips " + chips + ", and a neuron can reach only "
                            + TARGET_CHIPS_PER_NEURON);
        }
        if (camsUsed(target) + connection.cams() > Connection.CAMS_PER_NEURON) {
            return breach(
                    Limit.CAM,
                    "CAM overflow: " + target + " would need " + (camsUsed(target) + connection.cams())
                            + " CAM entries, and a neuron has " + Connection.CAMS_PER_NEURON);
        }
        NeuronAddress rival = senders.get(new TagInCore(source.tag(), target.coreAddress()));
        if (rival != null && !rival.equals(source)) {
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
        return cams(neuron).size();
    }

    /** The chips that a source's SRAM cells point to. A virtual source uses none. */
    public List<Integer> targetChips(NeuronAddress source) {
        int mask = source.isVirtual() ? 0 : coreMasks[source.index()];
        List<Integer> chips = new ArrayList<>();
        for (int chip = 0; chip < NeuronAddress.CHIPS; chip++) {
            if ((mask >> (chip * NeuronAddress.CORES_PER_CHIP) & GeneratorAddress.ALL_CORES) != 0) {
                chips.add(chip);
            }
        }
        return chips;
    }

    List<Cam> cams(NeuronAddress neuron) {
        return cams.getOrDefault(neuron, List.of());
    }

    /** The cores to which a real neuron's spikes are broadcast, a bit for each core index. */
    int coreMask(NeuronAddress source) {
        return coreMasks[source.index()];
    }

    /** The real neuron whose spikes reach a core under a tag. */
    Optional<NeuronAddress> sender(int tag, CoreAddress core) {
        return Optional.ofNullable(senders.get(new TagInCore(tag, core))).filter(source -> !source.isVirtual());
    }
}
