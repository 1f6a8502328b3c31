package dev.spiketwin.format.board;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Sends a {@link Slate} through neurons of the marker core: the start trigger, then a byte every 25 ms on eight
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

    private static final int CAMS = 10;
    private static final int START_CHANNEL = Byte.SIZE;
    private static final int STOP_CHANNEL = Byte.SIZE + 1;
    private static final int CHANNELS = Byte.SIZE + 2;
    private static final int VOTERS = 5;
    private static final int FIRST_NEURON = 200;
    private static final int FIRST_BIT_SOURCE = 24;
    private static final long BYTE_MICROS = 25_000;
    private static final long TOLERANCE_MICROS = 4000;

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

    private static long byteDelayMicros(int index) {
        return (index + 1) * BYTE_MICROS;
    }

    private static long stopDelayMicros(Slate slate) {
        return Math.max(
                byteDelayMicros(Slate.BYTES), SIGNAL_START_MICROS + 1000L * (slate.toMillis() - slate.fromMillis()));
    }

    /** Takes a recording's spikes and keeps the moments at which the slate's neurons begin to fire. */
    static final class Listener implements SpikeSink {
        private final List<LongStream.Builder> onsets = new ArrayList<>();
        private final long[] lastMicros = new long[CHANNELS * VOTERS];

        Listener() {
            Arrays.fill(lastMicros, -TOLERANCE_MICROS - 1);
            Arrays.stream(lastMicros).forEach(unused -> onsets.add(LongStream.builder()));
        }

        @Override
        public void accept(long timeMicros, int address) {
            int i = address - Markers.STANDARD.core().neuron(FIRST_NEURON).index();
            if (i >= 0 && i < lastMicros.length) {
                if (timeMicros - lastMicros[i] > TOLERANCE_MICROS) {
                    onsets.get(i).add(timeMicros);
                }
                lastMicros[i] = timeMicros;
            }
        }

        Votes votes() {
            return new Votes(
                    onsets.stream().map(times -> times.build().toArray()).toList());
        }
    }

    /** The onsets of each of the slate's neurons, and what their majorities say. */
    static final class Votes {
        private final List<long[]> onsets;

        private Votes(List<long[]> onsets) {
            this.onsets = onsets;
        }

        /** When the start trigger fired: the median over its neurons. */
        List<Long> startsMicros() {
            long[] candidates = LongStream.range(0, VOTERS)
                    .flatMap(voter -> Arrays.stream(onsets.get((int) voter * CHANNELS + START_CHANNEL)))
                    .sorted()
                    .toArray();
            List<Long> starts = new ArrayList<>();
            for (long candidate : candidates) {
                long[] votes = near(START_CHANNEL, candidate);
                if (isMajority(votes)
                        && (starts.isEmpty() || candidate > starts.get(starts.size() - 1) + BYTE_MICROS)) {
                    starts.add(votes[votes.length / 2]);
                }
            }
            return starts;
        }

        Optional<Slate> slate(long startMicros) {
            byte[] bytes = new byte[Slate.BYTES];
            for (int i = 0; i < bytes.length; i++) {
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    bytes[i] |= (byte) (isMajority(near(bit, startMicros + byteDelayMicros(i))) ? 1 << bit : 0);
                }
            }
            return Slate.of(bytes);
        }

        boolean stoppedOnTime(long startMicros, Slate slate) {
            return isMajority(near(STOP_CHANNEL, startMicros + stopDelayMicros(slate)));
        }

        private static boolean isMajority(long[] votes) {
            return votes.length > VOTERS / 2;
        }

        /** The first onset of each of a channel's neurons that has one near a time, in order. */
        private long[] near(int channel, long timeMicros) {
            LongStream.Builder votes = LongStream.builder();
            for (int voter = 0; voter < VOTERS; voter++) {
                long[] times = onsets.get(voter * CHANNELS + channel);
                int found = Arrays.binarySearch(times, timeMicros - TOLERANCE_MICROS);
                int first = found < 0 ? -found - 1 : found;
                if (first < times.length && times[first] <= timeMicros + TOLERANCE_MICROS) {
                    votes.add(times[first]);
                }
            }
            return votes.build().sorted().toArray();
        }
    }
}
