package dev.spiketwin.learn.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of time relative to a burst of input. The stretches lengthen geometrically, so that the first milliseconds
 * of a response count as much as its long middle.
 */
record Phase(Part part, long fromMicros, long toMicros) {
    enum Part {
        /** Before the first burst. */
        REST,
        /** From the first event of a burst. */
        DURING,
        /** From the last event of a burst. */
        AFTER
    }

    static final long OPEN_END = Long.MAX_VALUE / 2;
    static final Phase REST = new Phase(Part.REST, 0, OPEN_END);
    static final List<Phase> DURING = cut(Part.DURING, 8, 25, 100);
    static final List<Phase> AFTER = cut(Part.AFTER, 25, 100, 500, 1500, 2000);

    private static List<Phase> cut(Part part, long... edgesMillis) {
        List<Phase> phases = new ArrayList<>();
        long fromMicros = 0;
        for (long edgeMillis : edgesMillis) {
            phases.add(new Phase(part, fromMicros, 1000 * edgeMillis));
            fromMicros = 1000 * edgeMillis;
        }
        phases.add(new Phase(part, fromMicros, OPEN_END));
        return List.copyOf(phases);
    }

    /** Phases with the sums of several: one for a whole burst, and the early and late times after it. */
    static List<Phase> broad() {
        return List.of(
                REST,
                new Phase(Part.DURING, 0, OPEN_END),
                new Phase(Part.AFTER, 0, 500_000),
                new Phase(Part.AFTER, 500_000, 1_500_000),
                new Phase(Part.AFTER, 2_000_000, OPEN_END));
    }

    @Override
    public String toString() {
        String range = toMicros == OPEN_END
                ? "from " + fromMicros / 1000 + " ms"
                : fromMicros / 1000 + "-" + toMicros / 1000 + " ms";
        return switch (part) {
            case REST -> "at rest";
            case DURING -> range + " into a burst";
            case AFTER -> range + " after a burst";
        };
    }
}
