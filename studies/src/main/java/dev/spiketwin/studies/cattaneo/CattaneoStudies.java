package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.studies.Study;
import java.util.List;

/** The studies of Cattaneo (2018), <i>ECG signals classification using neuromorphic hardware</i>. */
public final class CattaneoStudies {
    private CattaneoStudies() {}

    public static List<Study> all() {
        return List.of(
                new TimeConstantsStudy(),
                new ReservoirMemoryStudy(),
                new SineFrequencyStudy(),
                new SinePerturbationStudy(),
                new MissingWaveStudy());
    }
}
