package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Writes a recording. A spike's address is its neuron's {@link NeuronAddress#index}. */
public final class AedatWriter {
    private static final long PACKET_SPAN_MICROS = 10_000;
    private static final int PACKET_EVENTS = 4096;
    private static final long MAX_DISORDER_MICROS = 1_000_000;
    private static final long MAX_MICROS = (1L << 62) - 1;

    private final OutputStream out;
    private final int source;
    private final ByteBuffer head = ByteBuffer.allocate(PacketHeader.BYTES);
    private final ByteBuffer body = ByteBuffer.allocate(PACKET_EVENTS * PacketHeader.EVENT_BYTES);
    private long packetStartMicros;
    private long lastMicros;

    private AedatWriter(OutputStream out, int source) {
        this.out = out;
        this.source = source;
        head.order(ByteOrder.LITTLE_ENDIAN);
        body.order(ByteOrder.LITTLE_ENDIAN);
    }

    public static void write(Path file, Spikes spikes) {
        write(file, AedatHeader.DEFAULT, spikes::forEach);
    }

    /**
     * Writes, in constant memory, what a producer passes to the sink that it is given. A step back in time of
     * more than a second, or to less than half, is stored as a clock reset; a smaller one is mere disorder, and is kept.
     */
    public static void write(Path file, AedatHeader header, Consumer<SpikeSink> producer) {
        OutputFile.write(file, out -> {
            out.write(header.toBytes());
            AedatWriter writer = new AedatWriter(out, header.sourceNumber());
            producer.accept(writer::add);
            writer.endSpikePacket();
        });
    }

    private void add(long timeMicros, int address) {
        Require.inRange("a spike's neuron index", address, 0, NeuronAddress.NEURONS - 1);
        if (timeMicros < 0 || timeMicros > MAX_MICROS) {
            throw new InputException("a spike's time is " + timeMicros + " us; AEDAT stores 0 to " + MAX_MICROS);
        }
        if (timeMicros < Math.max(lastMicros / 2, lastMicros - MAX_DISORDER_MICROS)) {
            endSpikePacket();
            // cAER gives a reset the largest time, so that it sorts after all that preceded it.
            body.putInt((PacketHeader.CLOCK_RESET_CODE << 1) | 1).putInt(Integer.MAX_VALUE);
            endPacket(PacketHeader.SPECIAL, Integer.MAX_VALUE);
        } else if (!body.hasRemaining()
                || timeMicros - packetStartMicros >= PACKET_SPAN_MICROS
                || overflows(timeMicros) != overflows(packetStartMicros)) {
            endSpikePacket();
        }
        if (body.position() == 0) {
            packetStartMicros = timeMicros;
        }
        NeuronAddress neuron = NeuronAddress.ofIndex(address);
        body.putInt((neuron.neuron() << 12) | (neuron.chip() << 6) | (neuron.core() << 1) | 1);
        body.putInt((int) (timeMicros & Integer.MAX_VALUE));
        lastMicros = timeMicros;
    }

    private void endSpikePacket() {
        if (body.position() > 0) {
            endPacket(PacketHeader.SPIKE, overflows(packetStartMicros));
        }
    }

    private void endPacket(int type, int overflows) {
        PacketHeader.full(type, source, overflows, body.position() / PacketHeader.EVENT_BYTES)
                .writeTo(head.clear());
        try {
            out.write(head.array());
            out.write(body.array(), 0, body.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        body.clear();
    }

    private static int overflows(long timeMicros) {
        return (int) (timeMicros >> PacketHeader.TIMESTAMP_BITS);
    }
}
