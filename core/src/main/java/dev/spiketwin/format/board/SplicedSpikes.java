package dev.spiketwin.format.board;

import dev.spiketwin.detect.Span;
import dev.spiketwin.detect.internal.RecordedSpikes;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Playings that cover a stretch of a signal without a gap. Each is used to its end, where the next takes over. */
record SplicedSpikes(List<Playing> playings) implements RecordedSpikes {
    /** Every stretch that the playings cover, in order. Of several that could go on, the longest does. */
    static List<SplicedSpikes> splice(List<Playing> all) {
        List<Playing> unused = new ArrayList<>(all);
        unused.removeIf(playing -> playing.toMicros() <= playing.fromMicros());
        List<SplicedSpikes> stretches = new ArrayList<>();
        while (!unused.isEmpty()) {
            List<Playing> chain = new ArrayList<>();
            long nowMicros =
                    unused.stream().mapToLong(Playing::fromMicros).min().orElseThrow();
            for (Playing next = take(unused, nowMicros); next != null; next = take(unused, next.toMicros())) {
                chain.add(next);
            }
            stretches.add(new SplicedSpikes(chain));
        }
        return stretches;
    }

    private static @Nullable Playing take(List<Playing> unused, long nowMicros) {
        unused.removeIf(playing -> playing.toMicros() <= nowMicros);
        return unused.stream()
                .filter(playing -> playing.fromMicros() <= nowMicros)
                .max(Comparator.comparingLong(Playing::toMicros))
                .orElse(null);
    }

    @Override
    public Span span() {
        return new Span(
                playings.get(0).fromMicros() / 1e6,
                playings.get(playings.size() - 1).toMicros() / 1e6);
    }

    @Override
    public Playback open(long fromMicros) {
        return new Reader(Math.max(fromMicros, playings.get(0).fromMicros()));
    }

    private final class Reader implements Playback {
        private int index;
        private long nowMicros;
        private AedatReader.@Nullable Cursor cursor;
        private @Nullable Playing cursorPlaying;

        Reader(long fromMicros) {
            nowMicros = fromMicros;
        }

        @Override
        public void advanceTo(long timeMicros, SpikeSink sink) {
            while (nowMicros < timeMicros && index < playings.size()) {
                Playing playing = playings.get(index);
                if (nowMicros >= playing.toMicros()) {
                    index++;
                    continue;
                }
                long endMicros = Math.min(timeMicros, playing.toMicros());
                cursorFor(playing).advanceTo(endMicros + playing.offsetMicros(), (boardMicros, address) -> {
                    // A spike that the file holds out of order takes the time of the one before.
                    nowMicros = Math.max(nowMicros, boardMicros - playing.offsetMicros());
                    sink.accept(nowMicros, address);
                });
                nowMicros = endMicros;
            }
        }

        private AedatReader.Cursor cursorFor(Playing playing) {
            if (cursor != null && playing.equals(cursorPlaying)) {
                return cursor;
            }
            boolean liesAhead = cursorPlaying != null
                    && cursorPlaying.file().equals(playing.file())
                    && cursorPlaying.offsetMicros() <= playing.offsetMicros();
            if (cursor == null || !liesAhead) {
                close();
                cursor = AedatReader.of(playing.file()).open();
            }
            cursorPlaying = playing;
            cursor.advanceTo(nowMicros + playing.offsetMicros(), SpikeSink.DISCARD);
            return cursor;
        }

        @Override
        public void close() {
            if (cursor != null) {
                cursor.close();
                cursor = null;
            }
        }
    }
}
