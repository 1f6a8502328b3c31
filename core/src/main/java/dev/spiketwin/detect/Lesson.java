package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.signal.Annotation;
import java.util.Arrays;
import java.util.List;

/** One training excerpt with the events in its span. */
final class Lesson {
    /** An event just outside the span leaves its mark inside, without an annotation that may be used. */
    private static final double EDGE_SECONDS = Pairing.WINDOW_SECONDS;

    /** At 0 every target counts the same, and at 1 every lesson. */
    private static final double BALANCE = 0.6;

    final Excerpt excerpt;
    final double[] timesSeconds;
    final Truth[] truths;
    private final List<Span> excluded;
    private double targetEmphasis = 1;

    Lesson(Excerpt excerpt, EventLabels labels) {
        this.excerpt = excerpt;
        List<Annotation> events = labels.events(excerpt.annotations()).stream()
                .filter(event -> excerpt.span().contains(event.timeSeconds()))
                .toList();
        timesSeconds = events.stream().mapToDouble(Annotation::timeSeconds).toArray();
        truths = events.stream().map(event -> labels.truthOf(event.label())).toArray(Truth[]::new);
        excluded = labels.excludedSpans(excerpt.annotations());
    }

    long targetCount() {
        return Arrays.stream(truths).filter(truth -> truth == Truth.TARGET).count();
    }

    /** Evens out the targets of some lessons, so that one patient with many does not decide what a target is. */
    static void balanceTargets(List<Lesson> lessons) {
        double mean = lessons.stream().mapToLong(Lesson::targetCount).average().orElseThrow();
        for (Lesson lesson : lessons) {
            lesson.targetEmphasis = StrictMath.pow(mean / Math.max(mean / 4, (double) lesson.targetCount()), BALANCE);
        }
    }

    /** The factor on the weight of an event's row. */
    double emphasis(Truth truth) {
        return truth == Truth.TARGET ? targetEmphasis : 1;
    }

    /** Whether the annotations tell what is at a time. */
    boolean teaches(double timeSeconds) {
        for (Span span : excluded) {
            if (span.contains(timeSeconds)) {
                return false;
            }
        }
        return excerpt.span().contains(timeSeconds - EDGE_SECONDS)
                && excerpt.span().contains(timeSeconds + EDGE_SECONDS);
    }

    /** The index of the event nearest to a time. */
    int nearest(double timeSeconds) {
        int found = Arrays.binarySearch(timesSeconds, timeSeconds);
        int after = Math.min(timesSeconds.length - 1, found >= 0 ? found : -found - 1);
        int before = Math.max(0, after - 1);
        return timeSeconds - timesSeconds[before] < timesSeconds[after] - timeSeconds ? before : after;
    }
}
