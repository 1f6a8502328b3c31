package dev.spiketwin.detect;

import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Plays takes on several threads, and hands their frames over in order. It keeps the first tapes, up to a fixed size,
 * which spares a short training from running the chip twice.
 */
final class TakePlayer {
    private static final long MAX_KEPT_BYTES = 96 << 20;

    /** More tapes at once would cost memory without saving time, since one thread takes them in. */
    private static final int MAX_THREADS = 8;

    private final List<Take> takes;
    private final int threads;
    private final Progress progress;
    private final List<FrameTape> kept = new ArrayList<>();
    private long keptBytes;

    TakePlayer(List<Take> takes, int threads, Progress progress) {
        this.takes = takes;
        this.threads = Math.min(MAX_THREADS, threads);
        this.progress = progress;
    }

    void playAll(String stage, BiConsumer<Take, FrameTape> consumer) {
        for (int first = 0; first < takes.size(); first += threads) {
            progress.report(stage, first, takes.size());
            List<Integer> batch = IntStream.range(first, Math.min(takes.size(), first + threads))
                    .boxed()
                    .toList();
            List<FrameTape> tapes = Parallel.map(batch, threads, this::tapeOf);
            for (int index : batch) {
                FrameTape tape = tapes.get(index - first);
                consumer.accept(takes.get(index), tape);
                if (index == kept.size() && keptBytes + tape.bytes() <= MAX_KEPT_BYTES) {
                    kept.add(tape);
                    keptBytes += tape.bytes();
                }
            }
        }
        progress.report(stage, takes.size(), takes.size());
    }

    private FrameTape tapeOf(int index) {
        return index < kept.size() ? kept.get(index) : takes.get(index).play();
    }
}
