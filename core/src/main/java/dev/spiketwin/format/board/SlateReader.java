package dev.spiketwin.format.board;

import static dev.spiketwin.format.board.SlateCode.CHANNELS;
import static dev.spiketwin.format.board.SlateCode.START_CHANNEL;
import static dev.spiketwin.format.board.SlateCode.STOP_CHANNEL;
import static dev.spiketwin.format.board.SlateCode.VOTERS;

import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads what {@link SlateCode} sent. A neuron answers an event with a quick burst, and may add single spikes for tens of
 * milliseconds. So it votes for an event if it fires, on time, at least half as often as the start trigger's did.
 */
final class SlateReader {
    private static final long EARLY_MICROS = 1000;
    private static final long LATE_MICROS = 3000;
    private static final int MAJORITY = VOTERS / 2 + 1;

    /** By neuron, counted from the first of the slate's. */
    private final List<Spikes> neurons;

    private SlateReader(List<Spikes> neurons) {
        this.neurons = neurons;
    }

    /** Keeps the spikes of the slate's neurons from all that a recording passes on. */
    static SlateReader of(Consumer<SpikeSink> recording) {
        int first = Markers.STANDARD.core().neuron(SlateCode.FIRST_NEURON).index();
        List<Spikes.Builder> neurons =
                Stream.generate(Spikes::builder).limit(CHANNELS * VOTERS).toList();
        recording.accept((timeMicros, address) -> {
            if (address >= first && address < first + neurons.size()) {
                neurons.get(address - first).accept(timeMicros, address);
            }
        });
        return new SlateReader(neurons.stream().map(Spikes.Builder::build).toList());
    }

    /** When the start trigger fired, as the median over its neurons: at most once in the time that a slate takes. */
    List<Long> startsMicros() {
        Spikes candidates = Spikes.merge(voters(START_CHANNEL));
        List<Long> starts = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            long[] firsts = firstSpikes(candidates.timeMicros(i));
            if (firsts.length < MAJORITY) {
                continue;
            }
            long startMicros = firsts[firsts.length / 2];
            int last = starts.size() - 1;
            if (last < 0 || startMicros > starts.get(last) + SlateCode.byteDelayMicros(Slate.BYTES)) {
                starts.add(startMicros);
            } else if (slate(starts.get(last)).isEmpty() && slate(startMicros).isPresent()) {
                starts.set(last, startMicros);
            }
        }
        return starts;
    }

    /** If stray spikes spoil the checksum, more spikes are asked of a vote, up to all of the start trigger's. */
    Optional<Slate> slate(long startMicros) {
        return IntStream.rangeClosed(spikesNeeded(startMicros), medianSpikes(START_CHANNEL, startMicros))
                .mapToObj(needed -> slate(startMicros, needed))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Slate> slate(long startMicros, int needed) {
        byte[] bytes = new byte[Slate.BYTES];
        for (int i = 0; i < bytes.length; i++) {
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                if (medianSpikes(bit, startMicros + SlateCode.byteDelayMicros(i)) >= needed) {
                    bytes[i] |= (byte) (1 << bit);
                }
            }
        }
        return Slate.of(bytes);
    }

    boolean stoppedOnTime(long startMicros, Slate slate) {
        return medianSpikes(STOP_CHANNEL, startMicros + SlateCode.stopDelayMicros(slate)) >= spikesNeeded(startMicros);
    }

    private int spikesNeeded(long startMicros) {
        return Math.max(1, (medianSpikes(START_CHANNEL, startMicros) + 1) / 2);
    }

    /** The most spikes that a majority of a channel's neurons reach around a time. */
    private int medianSpikes(int channel, long timeMicros) {
        int[] counts = voters(channel).stream()
                .mapToInt(spikes -> spikes.firstIndexFrom(timeMicros + LATE_MICROS)
                        - spikes.firstIndexFrom(timeMicros - EARLY_MICROS))
                .toArray();
        Arrays.sort(counts);
        return counts[VOTERS - MAJORITY];
    }

    /** The first spike of each of the start trigger's neurons that fires soon after a time, in order. */
    private long[] firstSpikes(long timeMicros) {
        return voters(START_CHANNEL).stream()
                .map(spikes -> spikes.between(timeMicros, timeMicros + LATE_MICROS))
                .filter(soon -> !soon.isEmpty())
                .mapToLong(soon -> soon.timeMicros(0))
                .sorted()
                .toArray();
    }

    private List<Spikes> voters(int channel) {
        return IntStream.range(0, VOTERS)
                .mapToObj(voter -> neurons.get(voter * CHANNELS + channel))
                .toList();
    }
}
