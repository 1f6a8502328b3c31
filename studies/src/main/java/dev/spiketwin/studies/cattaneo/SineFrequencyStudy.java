package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;

/** Cattaneo's first task, which needs no memory. */
final class SineFrequencyStudy implements Study {
    @Override
    public String name() {
        return "sine-frequency";
    }

    @Override
    public String source() {
        return "Cattaneo 2018, sections 6.4.2 and 7.2";
    }

    @Override
    public String summary() {
        return "Fast and slow reservoirs both tell a 1 Hz sine from a 2 Hz sine.";
    }

    @Override
    public void run(StudyRun run) {
        Contest contest = new Contest(run, Task.frequency(), run.size(7, 15));
        run.check(Check.atLeast("fast column, accuracy (%)", contest.fastPercent(), 100)
                .published(100));
        run.check(Check.atLeast("slow column, accuracy (%)", contest.slowPercent(), 100)
                .published(100));
        run.check(Check.atLeast("our filter bank, accuracy (%)", contest.oursPercent(), 95));
        contest.plot(run.report(), "1 Hz or 2 Hz");
        Contest.describeProtocol(run.report());
    }
}
