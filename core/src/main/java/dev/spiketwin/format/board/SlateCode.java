package dev.spiketwin.format.board;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends a {@link Slate} through neurons of the marker core: the start trigger, then a byte every 40 ms on eight
 * channels, and the stop trigger at the end. Each channel drives five neurons and is read by their majority, because any
 * one neuron of a board may be dead or fire by itself.
 */
final class SlateCode {
    static final int MAX_EVENTS = 2 + Byte.SIZE * Slate.BYTES;

    /** When the start trigger is sent, and when the signal starts, in a stimulus file. */
    static final long START_MICROS = 1000;

    static final long SIGNAL_START_MICROS = 2000;

    /** A real board's neurons answer this soon through so many CAMs. */
    static final long LATENCY_MICROS = 200;

    static final int START_CHANNEL = Byte.SIZE;
    static final int STOP_CHANNEL = Byte.SIZE + 1;
    static final int CHANNELS = Byte.SIZE + 2;
    static final int VOTERS = 5;
    static final int FIRST_NEURON = 200;

    private static final int CAMS = 10;
    private static final int FIRST_BIT_SOURCE = 24;
    private static final long BYTE_MICROS = 40_000;

    private SlateCode() {}

    static List<Connection> connections() {
        List<Connection> connections = new ArrayList<>();
        for (int i = 0; i < CHANNELS * VOTERS; i++) {
            connections.add(new Connection(
                    source(i % CHANNELS),
                    SynapseType.FAST_EXCITATORY,
                    CAMS,
                    Markers.STANDARD.core().neuron(FIRST_NEURON + i)));
        }
        return connections;
    }

    private static NeuronAddress source(int channel) {
        return switch (channel) {
            case START_CHANNEL -> Markers.START;
            case STOP_CHANNEL -> Markers.STOP;
            default -> NeuronAddress.virtual(0, FIRST_BIT_SOURCE + channel);
        };
    }

    /** The triggers and bits, timed from the file's start. It lasts until the stop trigger's spikes are over. */
    static Stimulus stimulus(Slate slate) {
        Stimulus events = Stimulus.at(Markers.START, START_MICROS);
        byte[] bytes = slate.toBytes();
        for (int i = 0; i < bytes.length; i++) {
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                if (((bytes[i] >> bit) & 1) == 1) {
                    events = events.with(Stimulus.at(source(bit), START_MICROS + byteDelayMicros(i)));
                }
            }
        }
        return events.with(Stimulus.at(Markers.STOP, START_MICROS + stopDelayMicros(slate)))
                .then(Stimulus.silence(BYTE_MICROS));
    }

    static long byteDelayMicros(int index) {
        return (index + 1) * BYTE_MICROS;
    }

    static long stopDelayMicros(Slate slate) {
        return Math.max(
                byteDelayMicros(Slate.BYTES), SIGNAL_START_MICROS + 1000L * (slate.toMillis() - slate.fromMillis()));
    }
}
