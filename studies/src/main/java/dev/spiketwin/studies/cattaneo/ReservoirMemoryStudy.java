package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How long a column stays active after its input, for three time constants, with and without recurrence. */
final class ReservoirMemoryStudy implements Study {
    private static final Map<Pace, Double> PUBLISHED_SECONDS = Map.of(Pace.FAST, 0.4, Pace.MEDIUM, 2.0, Pace.SLOW, 4.0);
    private static final Map<Pace, Double> PUBLISHED_UNCONNECTED_SECONDS =
            Map.of(Pace.FAST, 0.25, Pace.MEDIUM, 1.0, Pace.SLOW, 3.0);

    private record Pair(Inertia recurrent, Inertia unconnected) {}

    @Override
    public String name() {
        return "reservoir-memory";
    }

    @Override
    public String source() {
        return "Cattaneo 2018, sections 6.4.1 and 7.1";
    }

    @Override
    public String summary() {
        return "Activity outlasts the input longer with slow synapses, and longer still with recurrence.";
    }

    @Override
    public void run(StudyRun run) {
        run.report()
                .section("Activity after the input")
                .text(
                        "A column hears a second each of a 1 Hz and a 2 Hz sine, and then 7 s of silence. Its inertia is the"
                                + " time in which the mean rate loses 90% of its excess over the base level. Cattaneo judged the"
                                + " return to that level by eye, so the ratios are what is checked.");
        List<Double> seconds = new ArrayList<>();
        for (Pace pace : Pace.values()) {
            List<Pair> pairs = run.repeat(run.size(9, 15), replicate -> measure(run, pace, replicate));
            seconds.add(Medians.of(pairs, pair -> pair.recurrent().seconds()));
            judge(run, pace, pairs);
            run.report().plot(plot(pace, pairs));
        }
        run.check(Check.above("inertia, medium over fast", seconds.get(1) / seconds.get(0), 1)
                .published(5));
        run.check(Check.above("inertia, slow over medium", seconds.get(2) / seconds.get(1), 1)
                .published(2));
        run.check(Check.between("inertia, slow over fast", seconds.get(2) / seconds.get(0), 5, 20)
                .published(10));
    }

    private static Pair measure(StudyRun run, Pace pace, Replicate replicate) {
        ReservoirTopology column = ReservoirTopology.columns(1, replicate.seed());
        DynapseTwin.Builder chip = Pace.chip(run, replicate);
        int repetitions = run.size(4, 10);
        return new Pair(
                new Inertia(pace.place(column, run.calibration()), chip, repetitions),
                new Inertia(pace.place(column.withoutRecurrence(), run.calibration()), chip, repetitions));
    }

    private static void judge(StudyRun run, Pace pace, List<Pair> pairs) {
        double published = Objects.requireNonNull(PUBLISHED_SECONDS.get(pace));
        double publishedUnconnected = Objects.requireNonNull(PUBLISHED_UNCONNECTED_SECONDS.get(pace));
        double gain = Medians.of(
                pairs, pair -> pair.recurrent().seconds() / pair.unconnected().seconds());
        run.check(Check.above(pace.label + " column, inertia with recurrence over without", gain, 1)
                .published(published / publishedUnconnected));
        run.observe(
                pace.label + " column, inertia (s)",
                Medians.of(pairs, pair -> pair.recurrent().seconds()),
                published);
        run.observe(
                pace.label + " column without recurrence, inertia (s)",
                Medians.of(pairs, pair -> pair.unconnected().seconds()),
                publishedUnconnected);
    }

    private static Plot plot(Pace pace, List<Pair> pairs) {
        double bin = Inertia.BIN_SECONDS;
        return Plot.titled("Synapses of " + Math.round(1e3 * pace.synapseTauSeconds) + " ms (" + pace.label + ")")
                .x("Time (s)")
                .y("Excess rate (share of driven)")
                .xRange(0, Inertia.INPUT_SECONDS + 0.5 + 7 * pace.synapseTauSeconds)
                .verticalBand("input", 0, Inertia.INPUT_SECONDS)
                .line(
                        "recurrent",
                        bin / 2,
                        bin,
                        Medians.pointwise(pairs, pair -> pair.recurrent().excess()))
                .line(
                        "unconnected",
                        bin / 2,
                        bin,
                        Medians.pointwise(pairs, pair -> pair.unconnected().excess()))
                .horizontalLine("faded", 0.1);
    }
}
