package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.studies.Study;
import java.util.List;

/** Pfeil's studies of learning, in the order of the thesis. */
public final class LearningStudies {
    private LearningStudies() {}

    public static List<Study> all() {
        return List.of(
                new LiquidTempotronStudy(),
                new WeightResolutionStudy(),
                new PhaseLockingStudy(),
                new OlfactoryClassifierStudy());
    }
}
