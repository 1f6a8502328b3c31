package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;

/** Cattaneo's third task: a synthetic heartbeat against the same beat without one of its waves. */
final class MissingWaveStudy implements Study {
    @Override
    public String name() {
        return "ecg-missing-wave";
    }

    @Override
    public String source() {
        return "Cattaneo 2018, sections 6.4.4 and 7.4";
    }

    @Override
    public String summary() {
        return "Reservoirs notice a heartbeat that lacks its QRS complex, T wave or P wave.";
    }

    @Override
    public void run(StudyRun run) {
        int chips = run.size(5, 15);
        Contest qrs = new Contest(run, Task.missing(SyntheticEcg.Wave.QRS), chips);
        Contest t = new Contest(run, Task.missing(SyntheticEcg.Wave.T), chips);
        Contest p = new Contest(run, Task.missing(SyntheticEcg.Wave.P), chips);

        run.check(Check.atLeast("missing QRS, slow column (%)", qrs.slowPercent(), 95)
                .published(98));
        run.check(Check.atLeast("missing QRS, our filter bank (%)", qrs.oursPercent(), 95));
        run.check(Check.atLeast("missing T, our filter bank (%)", t.oursPercent(), 95));
        run.check(Check.atLeast("missing P, our filter bank (%)", p.oursPercent(), 95));
        run.observe("missing T, slow column (%)", t.slowPercent(), 74);
        run.observe("missing P, slow column (%)", p.slowPercent(), 62);
        run.observe("missing QRS, fast column (%)", qrs.fastPercent(), 52);
        run.observe("missing T, fast column (%)", t.fastPercent(), 50);
        run.observe("missing P, fast column (%)", p.fastPercent(), 50);

        qrs.plot(run.report(), "Missing QRS complex");
        t.plot(run.report(), "Missing T wave");
        p.plot(run.report(), "Missing P wave");
        Contest.describeProtocol(run.report());
        run.report()
                .text(
                        "His fast column was at chance on all three waves, and ours is not. Our readout's window reaches back"
                                + " into the T wave, and the twin has so little noise that the faint trace of an earlier wave is"
                                + " enough. The timing of his beat, his biases and his readout's kernel are not published.");
    }
}
