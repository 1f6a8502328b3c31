package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One task given to the fast column, the slow column and our filter bank, on several chips. */
final class Contest {
    private static final List<String> NAMES = List.of("fast column", "slow column", FilterBank.LABEL);
    private static final double SHOWN_SECONDS = 12;
    private static final double STEP_SECONDS = 1e-6 * Classification.STEP_MICROS;

    private final Task task;
    /** By replicate, and then in the order of the names. */
    private final List<List<Classification>> results;

    Contest(StudyRun run, Task task, int chips) {
        this.task = task;
        results = run.map(task.name(), run.replicates(chips), replicate -> {
            long seed = replicate.seed();
            return Stream.of(
                            Pace.FAST.column(replicate),
                            Pace.SLOW.column(replicate),
                            FilterBank.wired(seed, run.calibration()))
                    .map(reservoir -> new Classification(task, reservoir, Pace.chip(run, replicate), seed))
                    .toList();
        });
    }

    double fastPercent() {
        return Medians.of(percents(0));
    }

    double slowPercent() {
        return Medians.of(percents(1));
    }

    double oursPercent() {
        return Medians.of(percents(2));
    }

    private double[] percents(int reservoir) {
        return Values.of(results, each -> each.get(reservoir).accuracyPercent);
    }

    static void describeProtocol(Report report) {
        report.section("Protocol")
                .text("Each reservoir hears 50 jittered samples for training and, in a separate run, 50 others for the"
                        + " test, end to end in random order. A ridge readout of the neurons' rates over the last 0.4 s"
                        + " decides at the end of each sample. Figures are medians over chips; Cattaneo reports the best"
                        + " of his runs on one board.")
                .text(
                        "The columns are his, with synapses of 40 ms (fast) and 600 ms (slow). He gives no biases, so their"
                                + " strengths are ours. Our filter bank has as many neurons, nine synaptic time constants and no"
                                + " recurrence.");
    }

    void plot(Report report, String heading) {
        Task.Samples test = results.get(0).get(0).test;
        Plot accuracy = Plot.titled("Accuracy on each chip")
                .y("Test accuracy (%)")
                .yRange(30, 102)
                .categories(NAMES)
                .boxes(
                        "",
                        IntStream.range(0, NAMES.size())
                                .mapToObj(this::percents)
                                .toList())
                .horizontalLine("chance", 50);
        Plot patterns = Plot.titled("The two patterns")
                .x("Time (s)")
                .y("UP events less DOWN events")
                .caption("The signals as the events give them, before jitter.");
        addSum(patterns, "class 0", task.first());
        addSum(patterns, "class 1", task.second()).dashed();
        Plot output = overTime("Readout in the test run, first chip", "Output", result -> result.output)
                .steps("class", sampleEdgesSeconds(), shownClasses(test))
                .grey()
                .horizontalLine("", 0.5)
                .caption("A sample is right if the output is on its class's side of 0.5 when the sample ends.");
        report.section(heading)
                .plot(patterns)
                .plot(accuracy)
                .plot(output)
                .plot(overTime("Activity in the same run", "Mean rate (Hz)", result -> result.activityHz));
    }

    private Plot overTime(String title, String label, Function<Classification, double[]> series) {
        Plot plot = Plot.titled(title).x("Time (s)").y(label).wide();
        int steps = (int) Math.round(SHOWN_SECONDS / STEP_SECONDS);
        for (int i = 0; i < NAMES.size(); i++) {
            plot.line(
                    NAMES.get(i),
                    STEP_SECONDS,
                    STEP_SECONDS,
                    Arrays.copyOf(series.apply(results.get(0).get(i)), steps));
        }
        return plot;
    }

    private double[] sampleEdgesSeconds() {
        double sampleSeconds = 1e-6 * (double) task.sampleMicros();
        return IntStream.rangeClosed(0, (int) Math.round(SHOWN_SECONDS / sampleSeconds))
                .mapToDouble(sample -> sample * sampleSeconds)
                .toArray();
    }

    private double[] shownClasses(Task.Samples test) {
        return test.classes().stream()
                .limit(sampleEdgesSeconds().length - 1)
                .mapToDouble(Integer::doubleValue)
                .toArray();
    }

    private static Plot addSum(Plot plot, String name, Stimulus pattern) {
        Spikes events = pattern.events();
        int up = GeneratorAddress.of(Markers.UP).code();
        double[] seconds = new double[events.size() + 2];
        double[] sums = new double[events.size() + 1];
        for (int i = 0; i < events.size(); i++) {
            seconds[i + 1] = 1e-6 * (double) events.timeMicros(i);
            sums[i + 1] = sums[i] + (events.address(i) == up ? 1 : -1);
        }
        seconds[seconds.length - 1] = 1e-6 * (double) pattern.durationMicros();
        return plot.steps(name, seconds, sums);
    }
}
