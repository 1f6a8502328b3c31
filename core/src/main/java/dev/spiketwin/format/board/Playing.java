package dev.spiketwin.format.board;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One playing of one stimulus file, as found in a recording.
 *
 * @param offsetMicros the board's time minus the signal's
 * @param toMicros the time of the signal up to which it was played and recorded
 */
record Playing(Path file, Slate slate, long offsetMicros, long toMicros) {
    long fromMicros() {
        return 1000L * slate.fromMillis();
    }

    static List<Playing> findIn(Path file, Consumer<String> warnings) {
        SlateReader votes = SlateReader.of(sink -> AedatReader.of(file).stream(sink, warnings));
        List<Long> starts = votes.startsMicros();
        List<Playing> playings = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            long startMicros = starts.get(i);
            Optional<Slate> slate = votes.slate(startMicros);
            if (slate.isEmpty()) {
                warnings.accept(file + ": the start trigger at " + startMicros
                        + " us is not followed by a readable time code; what follows it is not used");
            } else if (votes.stoppedOnTime(startMicros, slate.get())) {
                playings.add(whole(file, slate.get(), startMicros));
            } else {
                long nextMicros = i + 1 < starts.size() ? starts.get(i + 1) : Long.MAX_VALUE;
                playings.add(whole(file, slate.get(), startMicros).cutShort(nextMicros, warnings));
            }
        }
        if (playings.isEmpty()) {
            throw InputException.in(
                    file,
                    "it holds no playing of an exported stimulus; load the exported network and biases, set ISI base "
                            + BoardExport.ISI_BASE + ", and start recording before playing");
        }
        return playings;
    }

    private static Playing whole(Path file, Slate slate, long startMicros) {
        long signalStartMicros =
                startMicros - SlateCode.LATENCY_MICROS + SlateCode.SIGNAL_START_MICROS - SlateCode.START_MICROS;
        return new Playing(file, slate, signalStartMicros - 1000L * slate.fromMillis(), 1000L * slate.toMillis());
    }

    /** Without a stop trigger, only the monitors tell how long the input went on. */
    private Playing cutShort(long nextStartMicros, Consumer<String> warnings) {
        List<Integer> monitors =
                Markers.STANDARD.upMonitors().stream().map(NeuronAddress::index).toList();
        long[] lastMicros = new long[monitors.size()];
        SpikeSink watcher = (timeMicros, address) -> {
            if (monitors.contains(address)) {
                lastMicros[monitors.indexOf(address)] = timeMicros;
            }
        };
        try (AedatReader.Cursor cursor = AedatReader.of(file).open()) {
            cursor.advanceTo(Math.min(nextStartMicros, toMicros + offsetMicros), watcher);
        }
        // The second of four is safe from one monitor that is dead and from two that fire by themselves.
        Arrays.sort(lastMicros);
        long endMicros = Math.max(fromMicros(), (lastMicros[1] - offsetMicros) / 1000 * 1000);
        warnings.accept(file + ": the stimulus from " + Texts.number(fromMicros() / 1e6) + " s to "
                + Texts.number(toMicros / 1e6) + " s has no stop trigger; it is used up to "
                + Texts.number(endMicros / 1e6) + " s, where its input ends");
        return new Playing(file, slate, offsetMicros, endMicros);
    }
}
