package dev.spiketwin.studies.nilsson;

import dev.spiketwin.studies.Study;
import java.util.List;

/** The studies of Papers A to C. */
public final class NilssonStudies {
    private NilssonStudies() {}

    public static List<Study> all() {
        return List.of(new DelayStudy(), new CricketStudy(), new SpikePairsStudy(), new CorrelatorStudy());
    }
}
