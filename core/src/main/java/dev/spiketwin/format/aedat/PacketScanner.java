package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;

/** One pass over a recording's packets. It yields events as they are stored, and holds none of them. */
final class PacketScanner {
    // A packet that runs past the end of the file was cut off, unless no recorder would have begun it.
    private static final long MAX_CUT_PACKET_BYTES = 64L << 20;
    private static final int MAX_CUT_PACKET_SPARE_EVENTS = 4096;

    interface Listener {
        void spike(long offset, long storedMicros, int chipId, int tag);

        default void clockReset() {}
    }

    private final Path file;
    private final CountedInput in;
    private final Listener listener;
    private final long fileBytes;
    private PacketHeader current = PacketHeader.full(PacketHeader.SPIKE, 0, 0, 0);
    private long packetStart;
    private int eventsLeft;
    private long unreadBytes;

    final SortedSet<Integer> spikeSources = new TreeSet<>();
    long packets;
    long foreignPackets;
    long invalidEvents;
    OptionalLong cutAtByte = OptionalLong.empty();

    PacketScanner(Path file, CountedInput afterHeader, Listener listener) throws IOException {
        this.file = file;
        this.in = afterHeader;
        this.listener = listener;
        this.fileBytes = Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE;
    }

    void scan() throws IOException {
        boolean more = true;
        while (more) {
            more = step();
        }
    }

    /** Reads one event or one packet header, and returns whether the file may hold more. */
    boolean step() throws IOException {
        if (cutAtByte.isPresent()) {
            return false;
        }
        if (eventsLeft > 0) {
            if (!in.has(PacketHeader.EVENT_BYTES)) {
                return cutOff();
            }
            eventsLeft--;
            event(current, in.position(), in.signedInt(), in.signedInt());
            return true;
        }
        if (!in.skip(unreadBytes)) {
            return cutOff();
        }
        unreadBytes = 0;
        packetStart = in.position();
        return in.has(1) && (in.has(PacketHeader.BYTES) ? startPacket() : cutOff());
    }

    private boolean cutOff() {
        cutAtByte = OptionalLong.of(packetStart);
        return false;
    }

    private boolean startPacket() throws IOException {
        current = PacketHeader.read(in);
        // A crash can leave the reserved end of a file filled with zeros.
        if (current.isBlank() && onlyZerosRemain()) {
            return cutOff();
        }
        current.validate(file, packetStart);
        requirePlausibleLength(current, packetStart);
        packets++;
        foreignPackets += current.isOurs() ? 0 : 1;
        if (current.type() == PacketHeader.SPIKE) {
            spikeSources.add(current.source());
        }
        eventsLeft = current.isOurs() ? current.present() : 0;
        unreadBytes = current.bodyBytes() - (long) eventsLeft * PacketHeader.EVENT_BYTES;
        return true;
    }

    private boolean onlyZerosRemain() throws IOException {
        int next = in.read();
        while (next == 0) {
            next = in.read();
        }
        return next < 0;
    }

    private void requirePlausibleLength(PacketHeader packet, long start) {
        long left = fileBytes - in.position();
        boolean implausible = packet.bodyBytes() > MAX_CUT_PACKET_BYTES
                || packet.capacity() - packet.present() > MAX_CUT_PACKET_SPARE_EVENTS;
        if (packet.bodyBytes() > left && implausible) {
            throw InputException.atByte(
                    file,
                    start,
                    "the packet claims " + packet.capacity() + " events of " + packet.eventBytes() + " bytes, but only "
                            + left + " bytes follow");
        }
    }

    private void event(PacketHeader packet, long offset, int data, int timestamp) {
        if ((data & 1) == 0) {
            invalidEvents++;
        } else if (packet.type() == PacketHeader.SPIKE) {
            spike(packet, offset, data, timestamp);
        } else if (((data >>> 1) & 0x7F) == PacketHeader.CLOCK_RESET_CODE) {
            listener.clockReset();
        }
    }

    private void spike(PacketHeader packet, long offset, int data, int timestamp) {
        int core = (data >>> 1) & 0x1F;
        int neuron = data >>> 12;
        if (core >= NeuronAddress.CORES_PER_CHIP) {
            throw InputException.atByte(file, offset, "a spike's core is " + core + "; expected 0 to 3");
        }
        if (neuron >= NeuronAddress.NEURONS_PER_CORE) {
            throw InputException.atByte(file, offset, "a spike's neuron is " + neuron + "; expected 0 to 255");
        }
        if (timestamp < 0) {
            throw InputException.atByte(file, offset + 4, "a timestamp is " + timestamp + "; expected 0 or more");
        }
        long storedMicros = ((long) packet.overflows() << PacketHeader.TIMESTAMP_BITS) | timestamp;
        listener.spike(offset, storedMicros, (data >>> 6) & 0x3F, core * NeuronAddress.NEURONS_PER_CORE + neuron);
    }
}
