package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.studies.Study;
import java.util.List;

/** The studies of this package, for the catalogue. */
public final class KeywordStudies {
    private KeywordStudies() {}

    public static List<Study> all() {
        return List.of(new KeywordStudy());
    }
}
