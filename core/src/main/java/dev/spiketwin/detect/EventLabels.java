package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.signal.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What each annotation's label means to a detector. Any label is an event unless it is named as ignored. If the labels
 * are MIT-BIH beat symbols, the conventions of ANSI/AAMI EC57 apply as well: marks such as {@code +} and {@code ~} are
 * not events, fusion and unclassifiable beats are neutral, and ventricular flutter is left out. Immutable.
 */
public final class EventLabels {
    /** What an annotation is, or what lies under a detection. */
    public enum Truth {
        TARGET,
        OTHER,
        /** An event that must be found, but on which an alarm counts for nothing. */
        NEUTRAL,
        NO_EVENT
    }

    private static final Set<String> BEATS = Set.of("N L R B A a J S V r F e j n E / f Q ?".split(" ", -1));
    private static final Set<String> UNCLASSIFIABLE = Set.of("Q", "/", "f", "?");
    private static final Pattern MARK = Pattern.compile("[~|sT*D\"=p^t+u!\\[\\]@x()]|\\[\\d+]");

    private final List<String> targets;
    private final List<String> ignored;
    private final boolean heartbeats;

    private EventLabels(Collection<String> targets, Collection<String> ignored, boolean heartbeats) {
        this.targets = targets.stream().distinct().toList();
        this.ignored = ignored.stream().distinct().toList();
        this.heartbeats = heartbeats;
        if (targets.isEmpty()) {
            throw new InputException("there is no target label; expected one or more, such as V");
        }
        for (String target : targets) {
            if (target.isBlank()) {
                throw new InputException("a target label is empty; expected labels such as V and E");
            }
            if (ignored.contains(target)) {
                throw new InputException("the label '" + target + "' is both a target and ignored");
            }
        }
        if (this.targets.get(0).equals(Detection.OTHER)) {
            throw new InputException("the first target cannot be 'other', which detections use for the rest");
        }
    }

    /** Labels without any convention. */
    public static EventLabels plain(Collection<String> targets, Collection<String> ignored) {
        return new EventLabels(targets, ignored, false);
    }

    /** MIT-BIH symbols. */
    public static EventLabels heartbeats(Collection<String> targets, Collection<String> ignored) {
        return new EventLabels(targets, ignored, true);
    }

    /** Heartbeats if most annotations are beat symbols and no target is another MIT-BIH mark. */
    static EventLabels inferred(List<String> targets, List<String> ignored, List<Annotation> annotations) {
        long beats = annotations.stream().filter(a -> BEATS.contains(a.label())).count();
        boolean markIsTarget = targets.stream().anyMatch(MARK.asMatchPredicate());
        return new EventLabels(targets, ignored, 2 * beats > annotations.size() && !markIsTarget);
    }

    /** Detections of any of them carry the first. */
    public List<String> targets() {
        return targets;
    }

    public List<String> ignored() {
        return ignored;
    }

    public boolean areHeartbeats() {
        return heartbeats;
    }

    public Truth truthOf(String label) {
        if (targets.contains(label)) {
            return Truth.TARGET;
        }
        if (ignored.contains(label)
                || (heartbeats && !BEATS.contains(label) && MARK.matcher(label).matches())) {
            return Truth.NO_EVENT;
        }
        boolean halfTarget = label.equals("F") && targets.contains("V");
        return heartbeats && (halfTarget || UNCLASSIFIABLE.contains(label)) ? Truth.NEUTRAL : Truth.OTHER;
    }

    /** The annotations that are events. */
    List<Annotation> events(List<Annotation> annotations) {
        return annotations.stream()
                .filter(annotation -> truthOf(annotation.label()) != Truth.NO_EVENT)
                .toList();
    }

    /** The episodes of ventricular flutter, which have no beats to find. */
    List<Span> excludedSpans(List<Annotation> annotations) {
        List<Span> spans = new ArrayList<>();
        double start = Double.NaN;
        for (Annotation mark : heartbeats ? annotations : List.<Annotation>of()) {
            if (mark.label().equals("[") && Double.isNaN(start)) {
                start = Math.max(0, mark.timeSeconds());
            } else if (mark.label().equals("]") && mark.timeSeconds() > start) {
                spans.add(new Span(start, mark.timeSeconds()));
                start = Double.NaN;
            }
        }
        if (!Double.isNaN(start)) {
            spans.add(new Span(start, Double.POSITIVE_INFINITY));
        }
        return spans;
    }
}
