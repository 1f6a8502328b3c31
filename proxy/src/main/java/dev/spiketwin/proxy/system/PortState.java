package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.IntNode;
import dev.spiketwin.engine.internal.SpikeQueue;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import dev.spiketwin.proxy.wire.SpikeBatch;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A port's recent spikes and, for an input, those that wait for their time. */
final class PortState {
    private static final int ABSENT = -1;

    final Port port;
    final Tape tape;
    private final SpikeQueue queue;
    private final int[] addressOfMember;

    PortState(Port port, long nowUs) {
        this(port, new Tape(nowUs), new SpikeQueue());
    }

    private PortState(Port port, Tape tape, SpikeQueue queue) {
        this.port = port;
        this.tape = tape;
        this.queue = queue;
        boolean isOutput = port.direction() == Port.Direction.OUT;
        addressOfMember = new int[isOutput ? Collections.max(port.members()) + 1 : 0];
        Arrays.fill(addressOfMember, ABSENT);
        for (int address = 0; isOutput && address < port.size(); address++) {
            addressOfMember[port.members().get(address)] = address;
        }
    }

    /** Whether the spikes that are here have addresses in another port too. */
    boolean fits(@Nullable Port other) {
        return other != null && other.direction() == port.direction() && other.size() >= port.size();
    }

    /** The same spikes under a port that {@link #fits}. */
    PortState continuedAs(Port other) {
        return new PortState(other, tape, queue);
    }

    int queued() {
        return queue.size();
    }

    /** Queues a whole batch, or refuses it whole. */
    void take(SpikeBatch batch, long nowUs) {
        if (port.direction() != Port.Direction.IN) {
            throw batch.port().unfit("an input port");
        }
        Spikes spikes = batch.relative() ? batch.spikes().shifted(nowUs) : batch.spikes();
        for (int i = 0; i < spikes.size(); i++) {
            if (spikes.address(i) >= port.size()) {
                throw new JsonField(IntNode.valueOf(spikes.address(i)), "events[" + i + "][1]")
                        .unfit("an address of '" + port.name() + "', from 0 to " + (port.size() - 1));
            }
        }
        if (!spikes.isEmpty() && spikes.timeMicros(0) < nowUs) {
            throw Problem.conflict("a spike at " + spikes.timeMicros(0) + " us lies in the past; the clock is at "
                            + nowUs + " us")
                    .at("events[0][0]")
                    .with("modelTimeUs", nowUs);
        }
        if (queued() + spikes.size() > Limits.QUEUED) {
            throw Problem.busy(queued() + " spikes are waiting at '" + port.name() + "', which holds " + Limits.QUEUED
                            + "; let the clock advance first")
                    .at("events");
        }
        spikes.forEach(this::enqueue);
    }

    void enqueue(long timeUs, int address) {
        queue.add(timeUs, address);
    }

    /** Hands the spikes before a time to the backend, and returns how many they were. */
    int deliver(long beforeUs, Backend backend) {
        int waiting = queued();
        queue.takeBefore(beforeUs, (timeUs, address) -> {
            tape.add(timeUs, address);
            backend.inject(timeUs, port.members().get(address));
        });
        return waiting - queued();
    }

    /** Notes a spike of the backend if this is an output port that holds its neuron. */
    void hear(long timeUs, int member) {
        if (member < addressOfMember.length && addressOfMember[member] != ABSENT) {
            tape.add(timeUs, addressOfMember[member]);
        }
    }
}
