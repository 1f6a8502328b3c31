package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;

/** Cattaneo's second task, whose two patterns are the same for the last second before the decision. */
final class SinePerturbationStudy implements Study {
    @Override
    public String name() {
        return "sine-perturbation";
    }

    @Override
    public String source() {
        return "Cattaneo 2018, sections 6.4.3 and 7.3";
    }

    @Override
    public String summary() {
        return "Only a slow reservoir remembers that a sine was disturbed a second ago.";
    }

    @Override
    public void run(StudyRun run) {
        Contest contest = new Contest(run, Task.perturbation(), run.size(9, 15));
        run.check(Check.atMost("fast column, accuracy (%)", contest.fastPercent(), 65)
                .published(49));
        run.check(Check.atLeast("slow column, accuracy (%)", contest.slowPercent(), 90)
                .published(94));
        run.check(Check.atLeast("our filter bank, accuracy (%)", contest.oursPercent(), 95));
        contest.plot(run.report(), "A second at 2 Hz, or none");
        Contest.describeProtocol(run.report());
    }
}
