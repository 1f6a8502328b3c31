package dev.spiketwin.studies.liu;

import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.List;
import java.util.function.Function;

/** Two patterns that are the same in their second half are to be told apart at every moment. */
final class RampSineStudy implements Study {
    private static final class Outcome {
        final double[] output;
        final double percent;
        final double otherTrialPercent;

        Outcome(RampSine task, Spikes trial, Spikes otherTrial) {
            LinearReadout readout = task.fit(trial);
            output = task.testOutput(readout, trial);
            percent = task.accuracyPercent(output);
            otherTrialPercent = task.accuracyPercent(task.testOutput(readout, otherTrial));
        }
    }

    @Override
    public String name() {
        return "ramp-sine";
    }

    @Override
    public String source() {
        return "Liu 2019, section 3.2.4";
    }

    @Override
    public String summary() {
        return "The tuned reservoir tells two patterns apart after they have become the same.";
    }

    @Override
    public void run(StudyRun run) {
        Sheets sheets = new Sheets(run);
        RampSine task = new RampSine();
        Function<Sheets.Tuning, List<Outcome>> trials = tuning -> run.repeat(
                run.size(11, 21),
                replicate -> new Outcome(
                        task,
                        sheets.respond(tuning, replicate, 0, task.stimulus),
                        sheets.respond(tuning, replicate, 1, task.stimulus)));
        List<Outcome> baseline = trials.apply(Sheets.Tuning.BASELINE);
        List<Outcome> leastLeak = trials.apply(Sheets.Tuning.LEAST_LEAK);
        List<Outcome> slowRecurrence = trials.apply(Sheets.Tuning.SLOW_RECURRENCE);
        List<Outcome> tuned = trials.apply(Sheets.Tuning.TUNED);

        run.check(Check.atLeast("tuned, test accuracy (%)", median(tuned), 85));
        run.check(Check.above("tuned less baseline (points)", median(tuned) - median(baseline), 0));
        run.observe("baseline, test accuracy (%)", median(baseline));
        run.observe("heuristic 1 alone, test accuracy (%)", median(leastLeak));
        run.observe("heuristic 2 alone, test accuracy (%)", median(slowRecurrence));
        run.observe("baseline, accuracy in another trial (%)", Medians.of(baseline, each -> each.otherTrialPercent));
        run.observe("tuned, accuracy in another trial (%)", Medians.of(tuned, each -> each.otherTrialPercent));

        run.report()
                .section("Ramp + sine, or sine")
                .text("One pattern is a ramp and then a period of a 1 Hz sine; the other is two periods. A readout is"
                        + " trained on two presentations of each, and scored on every 10 ms of a third.")
                .plot(outputPlot(task, baseline, tuned))
                .plot(Sheets.boxPlot(
                                "Test accuracy on each chip",
                                List.of(baseline, leastLeak, slowRecurrence, tuned),
                                outcome -> outcome.percent)
                        .y("Accuracy (%)")
                        .horizontalLine("chance", 50));
    }

    private static double median(List<Outcome> outcomes) {
        return Medians.of(outcomes, outcome -> outcome.percent);
    }

    private static Plot outputPlot(RampSine task, List<Outcome> baseline, List<Outcome> tuned) {
        return Plot.titled("The two test presentations, median over chips")
                .x("Time (s)")
                .y("Score for sine")
                .line("target", 0, RampSine.BIN_SECONDS, task.testTargets())
                .grey()
                .line("baseline", 0, RampSine.BIN_SECONDS, Medians.pointwise(baseline, outcome -> outcome.output))
                .line("tuned", 0, RampSine.BIN_SECONDS, Medians.pointwise(tuned, outcome -> outcome.output))
                .horizontalLine("", 0.5)
                .caption("Ramp + sine comes first. From 1 to 2 s and from 3 to 4 s the input is the same.")
                .wide();
    }
}
