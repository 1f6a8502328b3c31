package dev.spiketwin.studies.liu;

import dev.spiketwin.studies.Study;
import java.util.List;

/** The studies of Liu (2019), <i>Harnessing Slow Dynamics in Neuromorphic Computation</i>. */
public final class LiuStudies {
    private LiuStudies() {}

    public static List<Study> all() {
        return List.of(
                new PulseStudy(), new PulseChirpStudy(), new RampSineStudy(), new TransferStudy(), new EcgPvcStudy());
    }
}
