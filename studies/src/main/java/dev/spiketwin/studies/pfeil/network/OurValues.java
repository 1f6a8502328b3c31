package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.report.Table;
import dev.spiketwin.studies.StudyRun;

/** The closing table of a study, which lists what the thesis leaves open and we chose. */
final class OurValues {
    private final Table table = Table.withColumns("Parameter", "Our value")
            .caption(
                    "The thesis gives none of these. They were tuned on seeds from 1000 up and then frozen. All else is"
                            + " as published, or the twin's default.");

    OurValues add(String name, double value) {
        table.row(name, value);
        return this;
    }

    void report(StudyRun run) {
        run.report().section("Parameters that are ours").table(table);
    }
}
