package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.Match.Call;
import dev.spiketwin.signal.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Detections against annotations, as in ANSI/AAMI EC57: a detection matches one event within 150 ms, a missed or
 * invented event is an error, and an alarm on a neutral event counts for nothing. A ratio of nothing is NaN.
 */
public final class Score {
    private record Cell(Truth truth, Call call) {}

    private final Map<Cell, Long> counts = new HashMap<>();

    private Score() {}

    /** Pairs any detector's detections with the annotations, and returns the outcomes in the span in time order. */
    public static List<Match> match(Excerpt excerpt, EventLabels labels, List<Detection> detections) {
        List<Annotation> events = labels.events(excerpt.annotations());
        List<Detection> found = detections.stream()
                .sorted(Comparator.comparingDouble(Detection::timeSeconds))
                .toList();
        int[] partners = Pairing.of(
                events.stream().mapToDouble(Annotation::timeSeconds).toArray(),
                found.stream().mapToDouble(Detection::timeSeconds).toArray());
        List<Match> matches = new ArrayList<>();
        Map<Integer, Detection> detectionOfEvent = new HashMap<>();
        for (int i = 0; i < partners.length; i++) {
            if (partners[i] == Pairing.UNPAIRED) {
                matches.add(new Match(found.get(i)));
            } else {
                detectionOfEvent.put(partners[i], found.get(i));
            }
        }
        for (int i = 0; i < events.size(); i++) {
            matches.add(new Match(events.get(i), labels.truthOf(events.get(i).label()), detectionOfEvent.get(i)));
        }
        List<Span> excluded = labels.excludedSpans(excerpt.annotations());
        return matches.stream()
                .filter(match -> excerpt.span().contains(match.timeSeconds()))
                .filter(match -> excluded.stream().noneMatch(span -> span.contains(match.timeSeconds())))
                .sorted(Comparator.comparingDouble(Match::timeSeconds))
                .toList();
    }

    public static Score of(List<Match> matches) {
        Score score = new Score();
        matches.forEach(match -> score.counts.merge(new Cell(match.truth(), match.call()), 1L, Long::sum));
        return score;
    }

    /** The gross score: every event weighs the same, whichever record it is in. */
    public static Score gross(List<Score> scores) {
        Score gross = new Score();
        scores.forEach(score -> score.counts.forEach((cell, count) -> gross.counts.merge(cell, count, Long::sum)));
        return gross;
    }

    /** One cell of the confusion table. */
    public long count(Truth truth, Call call) {
        return counts.getOrDefault(new Cell(truth, call), 0L);
    }

    public long truePositives() {
        return count(Truth.TARGET, Call.TARGET);
    }

    /** Alarms on other events, and on nothing. */
    public long falsePositives() {
        return count(Truth.OTHER, Call.TARGET) + count(Truth.NO_EVENT, Call.TARGET);
    }

    /** Targets that were missed or taken for other events. */
    public long falseNegatives() {
        return count(Truth.TARGET, Call.OTHER) + count(Truth.TARGET, Call.NO_EVENT);
    }

    public double sensitivity() {
        return share(truePositives(), falseNegatives());
    }

    /** Also called positive predictivity. */
    public double precision() {
        return share(truePositives(), falsePositives());
    }

    public double f1() {
        return share(2 * truePositives(), falsePositives() + falseNegatives());
    }

    /** The annotated events, whatever their label. */
    public long events() {
        return counts.values().stream().mapToLong(Long::longValue).sum() - inventedEvents();
    }

    public long missedEvents() {
        return Arrays.stream(Truth.values())
                .mapToLong(truth -> count(truth, Call.NO_EVENT))
                .sum();
    }

    public long inventedEvents() {
        return count(Truth.NO_EVENT, Call.TARGET) + count(Truth.NO_EVENT, Call.OTHER);
    }

    /** The share of the annotated events that was found. */
    public double eventSensitivity() {
        return share(events() - missedEvents(), missedEvents());
    }

    /** The share of the detections that were annotated events. */
    public double eventPrecision() {
        return share(events() - missedEvents(), inventedEvents());
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "F1 %.3f (%d targets found, %d missed, %d false alarms); of %d events %d missed, %d invented",
                f1(),
                truePositives(),
                falseNegatives(),
                falsePositives(),
                events(),
                missedEvents(),
                inventedEvents());
    }

    private static double share(long good, long bad) {
        return (double) good / (double) (good + bad);
    }
}
