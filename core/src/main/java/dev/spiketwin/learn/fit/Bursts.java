package dev.spiketwin.learn.fit;

import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The bursts of the events that a neuron hears, which place its spikes in {@link Phase}s. A lone event is a burst. */
final class Bursts {
    private static final long LONGEST_GAP_MICROS = 100_000;

    /** A response that takes longer than this after a burst's end counts as none. */
    private static final long LONGEST_WAIT_MICROS = 30_000;

    private record Burst(long firstMicros, long lastMicros, long nextMicros) {}

    private record Interval(long fromMicros, long toMicros) {}

    private final List<Burst> bursts = new ArrayList<>();
    private final Interval rest;

    Bursts(Spikes heard, long fromMicros, long toMicros) {
        rest = new Interval(fromMicros, heard.isEmpty() ? toMicros : heard.timeMicros(0));
        int first = 0;
        for (int last = 0; last < heard.size(); last++) {
            boolean isFinal = last + 1 == heard.size();
            long nextMicros = isFinal ? toMicros : heard.timeMicros(last + 1);
            if (isFinal || nextMicros - heard.timeMicros(last) > LONGEST_GAP_MICROS) {
                bursts.add(new Burst(heard.timeMicros(first), heard.timeMicros(last), nextMicros));
                first = last + 1;
            }
        }
    }

    double seconds(Phase phase) {
        return intervals(phase).stream()
                        .mapToLong(each -> each.toMicros() - each.fromMicros())
                        .sum()
                / 1e6;
    }

    int count(Phase phase, long[] spikeMicros) {
        return intervals(phase).stream()
                .mapToInt(each -> firstFrom(spikeMicros, each.toMicros()) - firstFrom(spikeMicros, each.fromMicros()))
                .sum();
    }

    /** The geometric mean of the times from a burst's first event to the next spike. */
    OptionalDouble latencySeconds(long[] spikeMicros) {
        OptionalDouble meanLog = bursts.stream()
                .mapToDouble(burst -> {
                    int next = firstFrom(spikeMicros, burst.firstMicros());
                    long limit = burst.lastMicros() + LONGEST_WAIT_MICROS;
                    long answer = next < spikeMicros.length ? Math.min(limit, spikeMicros[next]) : limit;
                    return StrictMath.log((double) Math.max(1, answer - burst.firstMicros()) / 1e6);
                })
                .average();
        return meanLog.isPresent() ? OptionalDouble.of(StrictMath.exp(meanLog.getAsDouble())) : meanLog;
    }

    private List<Interval> intervals(Phase phase) {
        if (phase.part() == Phase.Part.REST) {
            return List.of(rest);
        }
        boolean during = phase.part() == Phase.Part.DURING;
        List<Interval> intervals = new ArrayList<>();
        for (Burst burst : bursts) {
            long origin = during ? burst.firstMicros() : burst.lastMicros();
            long end = Math.min(origin + phase.toMicros(), during ? burst.lastMicros() : burst.nextMicros());
            if (origin + phase.fromMicros() < end) {
                intervals.add(new Interval(origin + phase.fromMicros(), end));
            }
        }
        return intervals;
    }

    private static int firstFrom(long[] sortedMicros, long timeMicros) {
        int found = Arrays.binarySearch(sortedMicros, timeMicros);
        return found >= 0 ? found : -found - 1;
    }
}
