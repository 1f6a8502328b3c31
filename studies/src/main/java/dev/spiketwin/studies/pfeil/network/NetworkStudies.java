package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.studies.Study;
import java.util.List;

/** The studies of this package, for the catalogue. */
public final class NetworkStudies {
    private NetworkStudies() {}

    public static List<Study> all() {
        return List.of(
                new CalibrationStudy(),
                new SynfireStudy(),
                new BalancedRandomStudy(),
                new WinnerTakeAllStudy(),
                new CorticalAttractorStudy(),
                new AntennalLobeStudy(),
                new DecorrelationStudy());
    }
}
