package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;

/** Is a 4-bit synaptic weight resolution enough? */
final class WeightResolutionStudy implements Study {
    @Override
    public String name() {
        return "weight-resolution";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication II";
    }

    @Override
    public String summary() {
        return "STDP on 4-bit weights detects synchrony, unless its two sums share a reset.";
    }

    @Override
    public void run(StudyRun run) {
        TableAnalysis.report(run);
        SingleSynapse.report(run);
        SynchronyReport.report(run);
        StdpCurves.report(run);
    }
}
