package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stimulus files as the generator plays them: one after another, once or over and over. */
public final class Playlist {
    private static final long MAX_REPEATED_EVENTS_PER_MICROSECOND = 1;

    private final Spikes events;
    private final long durationMicros;
    private final long periodMicros;
    private long roundStartMicros;
    private int next;

    /** With {@code repeats}, the list starts again after a pause. */
    public Playlist(List<GeneratorProgram> programs, int isiBase, long pauseMicros, boolean repeats) {
        List<Spikes> parts = new ArrayList<>();
        long startMicros = 0;
        for (GeneratorProgram program : programs) {
            parts.add(program.events(isiBase).shifted(startMicros));
            startMicros += program.durationMicros(isiBase) + pauseMicros;
        }
        events = Spikes.merge(parts);
        durationMicros = Math.max(0, startMicros - pauseMicros);
        periodMicros = repeats && !events.isEmpty() ? startMicros : -1;
        if (periodMicros >= 0 && events.size() > MAX_REPEATED_EVENTS_PER_MICROSECOND * periodMicros) {
            throw new InputException("the stimulus has " + events.size() + " events in " + periodMicros
                    + " us; to repeat, it needs at least a microsecond for each");
        }
    }

    /** A file's events with its own intervals, or with the fixed interval if one is given. */
    public static GeneratorProgram program(Path file, StimulusFile stimulus, @Nullable Integer intervalTicks) {
        if (intervalTicks == null && !stimulus.hasIntervals()) {
            throw InputException.in(file, "it holds addresses without intervals; give the fixed one with --interval");
        }
        if (stimulus.program(0).size() == 0) {
            throw InputException.in(file, "it holds no events; expected address,interval on each line");
        }
        return intervalTicks == null ? stimulus.program() : stimulus.program(intervalTicks);
    }

    /** Of one round. */
    public long durationMicros() {
        return durationMicros;
    }

    /** Passes on the events before a time that have not been played yet. */
    void playUntil(long timeMicros, SpikeSink sink) {
        while (next < events.size() && roundStartMicros + events.timeMicros(next) < timeMicros) {
            sink.accept(roundStartMicros + events.timeMicros(next), events.address(next));
            if (++next == events.size() && periodMicros > 0) {
                next = 0;
                roundStartMicros += periodMicros;
            }
        }
    }

    void warnOfOddities(List<Connection> network, long endMicros, Consumer<String> warnings) {
        List<GeneratorAddress> sent = IntStream.range(0, events.size())
                .map(events::address)
                .distinct()
                .mapToObj(GeneratorAddress::ofCode)
                .filter(address -> address.coreMask() != 0)
                .toList();
        Set<Integer> heard = network.stream().map(line -> line.source().tag()).collect(Collectors.toSet());
        if (!sent.isEmpty()
                && sent.stream()
                        .noneMatch(address -> heard.contains(address.source().tag()))) {
            warnings.accept("no connection listens to any source of the stimulus, such as "
                    + sent.get(0).source());
        }
        if (sent.stream().anyMatch(address -> address.targetChip() != 0)) {
            warnings.accept("the stimulus addresses chips other than U0; the twin delivers the events there, but the"
                    + " cAER of 2018 sends them all to U0");
        }
        int unplayed = events.size() - events.firstIndexFrom(endMicros + 1);
        if (unplayed > 0) {
            warnings.accept("the stimulus lasts " + durationMicros / 1e6 + " s, so its last " + unplayed
                    + " events are not played; raise --duration to play them");
        }
    }
}
