package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import dev.spiketwin.studies.pfeil.network.SynfireFilter.Course;
import dev.spiketwin.studies.pfeil.network.SynfireFilter.Packet;
import dev.spiketwin.studies.pfeil.network.SynfireLoop.Circulation;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A synfire chain with feed-forward inhibition, as a loop and as a filter of pulse packets. */
final class SynfireStudy implements Study {
    private static final double REQUIRED_SECONDS = 100;
    private static final double CONTROL_SECONDS = 0.3;
    private static final long SHOWN_MICROS = 60_000;

    private record Result(
            SynfireLoop chain,
            Circulation loop,
            Circulation idealLoop,
            Circulation uninhibitedLoop,
            List<Course> filter,
            List<Course> idealFilter,
            List<Course> uninhibitedFilter) {}

    @Override
    public String name() {
        return "synfire";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.1";
    }

    @Override
    public String summary() {
        return "A volley circles a synfire chain, which keeps sharp packets and drops broad ones.";
    }

    @Override
    public void run(StudyRun run) {
        double seconds = run.size(REQUIRED_SECONDS + 1, 1000);
        int repeats = run.size(1, 10);
        List<Result> results = run.overFiveSeeds(replicate -> measure(replicate, seconds, repeats));
        checkLoop(run, results);
        checkFilter(run, results);
        plotLoop(run, results.get(0));
        run.report()
                .section("Filter")
                .text("Each mark is a stimulus, shown by what reaches the third group. Arrows follow three stimuli from"
                        + " group to group.")
                .plot(statePlane("Spikey", results.get(0).filter()))
                .plot(statePlane("Ideal simulator", results.get(0).idealFilter()))
                .plot(statePlane(
                        "Control: Spikey without inhibition", results.get(0).uninhibitedFilter()));
        reportOurValues(run);
    }

    private static Result measure(Replicate replicate, double seconds, int repeats) {
        Specimen specimen = Specimen.calibrated(replicate);
        long seed = specimen.seed("stimuli");
        SynfireLoop chain = new SynfireLoop();
        SynfireFilter filter = new SynfireFilter(specimen.seed("wiring"));
        NetworkRunner uninhibitedChain = specimen.load(chain.network);
        NetworkRunner uninhibitedFilter = specimen.load(filter.network);
        Wiring.cut(uninhibitedChain, chain.inhibition);
        Wiring.cut(uninhibitedFilter, filter.inhibition);
        return new Result(
                chain,
                chain.circulate(specimen.load(chain.network), seconds, seed),
                chain.circulate(NetworkRunner.ideal(chain.network), 2, seed),
                chain.circulate(uninhibitedChain, CONTROL_SECONDS, seed),
                filter.sweep(specimen.load(filter.network), repeats, seed),
                filter.sweep(NetworkRunner.ideal(filter.network), repeats, seed),
                filter.sweep(uninhibitedFilter, 1, seed));
    }

    private static void checkLoop(StudyRun run, List<Result> results) {
        run.check(Check.near(
                "loop: period (ms)", Medians.of(results, each -> each.loop().periodMillis()), 20, 8));
        run.check(Check.near(
                "loop: spikes of a cell in a pass",
                Medians.of(results, each -> each.loop().spikesPerPass()),
                1,
                0.1));
        run.check(Check.atLeast(
                "loop: time of the last pass (s)",
                Medians.of(results, each -> each.loop().lastedSeconds()),
                REQUIRED_SECONDS));
        run.check(Check.above(
                "control: spikes of a cell in a pass without inhibition",
                Medians.of(results, each -> each.uninhibitedLoop().spikesPerPass()),
                1.1));
        run.observe(
                "loop: period on the ideal simulator (ms)",
                Medians.of(results, each -> each.idealLoop().periodMillis()));
    }

    private static void checkFilter(StudyRun run, List<Result> results) {
        run.check(Check.near(
                "filter: a of surviving packets",
                Medians.of(results, each -> ofSurvivors(each.filter(), Packet::spikes)),
                1,
                0.2));
        run.check(Check.atMost(
                        "filter: sigma of surviving packets (ms)",
                        Medians.of(results, each -> ofSurvivors(each.filter(), Packet::sigmaMillis)),
                        0.6)
                .published(0.3));
        run.check(
                Check.above("filter: share that ends at a > 0.8", share(results, packet -> packet.spikes() > 0.8), 0));
        run.check(Check.above("filter: share that ends at a < 0.2", share(results, Packet::isDead), 0));
        run.check(Check.atLeast(
                "filter: share that ends at either",
                share(results, packet -> packet.isDead() || packet.spikes() > 0.8),
                0.8));
        run.check(Check.above(
                "control: sigma of surviving packets without inhibition (ms)",
                Medians.of(results, each -> ofSurvivors(each.uninhibitedFilter(), Packet::sigmaMillis)),
                0.6));
        run.observe(
                "filter: sigma of surviving packets on the ideal simulator (ms)",
                Medians.of(results, each -> ofSurvivors(each.idealFilter(), Packet::sigmaMillis)),
                0.1);
    }

    private static double ofSurvivors(List<Course> courses, ToDoubleFunction<Packet> figure) {
        return Medians.of(
                courses.stream().filter(Course::survived).map(Course::last).toList(), figure);
    }

    private static double share(List<Result> results, Predicate<Packet> counted) {
        return Medians.of(results, each -> Statistics.share(each.filter(), course -> counted.test(course.last())));
    }

    private static void plotLoop(StudyRun run, Result result) {
        Activity last = result.loop().lastPiece();
        long from = Math.round(1e6 * (result.loop().watchedSeconds() - last.seconds()));
        double stepMillis = last.stepMicros() / 1e3;
        double[] millivolts = Arrays.copyOf(last.membraneMillivolts(), (int) (SHOWN_MICROS / last.stepMicros()));
        run.report()
                .section("Loop")
                .plot(raster("Spikey, " + from / 1_000_000 + " s after one stimulus", result.chain(), last, from))
                .plot(raster(
                        "Control: without inhibition, from the stimulus",
                        result.chain(),
                        result.uninhibitedLoop().lastPiece(),
                        0))
                .plot(
                        Plot.titled("A regular-spiking cell of the fourth group")
                                .x("Time (ms)")
                                .y("Membrane (mV)")
                                .line("", 0, stepMillis, millivolts)
                                .caption(
                                        "After its spike, the group's own inhibition holds it down until the excitation is over."));
    }

    private static Plot raster(String title, SynfireLoop chain, Activity activity, long fromMicros) {
        int size = SynfireLoop.GROUP_SIZE;
        Spikes regular = activity.spikes(chain.regular).mapAddresses(cell -> cell / size * size + cell);
        Spikes fast = activity.spikes(chain.fast).mapAddresses(cell -> cell / size * size + cell + size);
        return Plot.titled(title)
                .x("Time (ms)")
                .y("Neuron, by group")
                .xRange(0, SHOWN_MICROS / 1e3)
                .raster("Regular spiking", regular.shifted(-fromMicros).between(0, SHOWN_MICROS), TimeUnit.MILLISECONDS)
                .raster("Fast spiking", fast.shifted(-fromMicros).between(0, SHOWN_MICROS), TimeUnit.MILLISECONDS);
    }

    private static Plot statePlane(String title, List<Course> all) {
        int repeats = all.size() / (SynfireFilter.MOST_SPIKES * (SynfireFilter.WIDEST_MILLIS + 1));
        List<Course> courses = IntStream.range(0, all.size() / repeats)
                .mapToObj(i -> all.get(i * repeats))
                .toList();
        Plot plot = Plot.titled(title)
                .x("Spread sigma (ms)")
                .y("Spikes a of each neuron")
                .xRange(-0.5, 10.5)
                .yRange(-0.5, 10.5);
        mark(plot, "One sharp volley", courses, Packet::isSharpVolley);
        mark(plot, "Something else", courses, packet -> !packet.isDead() && !packet.isSharpVolley());
        mark(plot, "Nothing", courses, Packet::isDead).grey();
        List<Packet> followed = List.of(new Packet(2, 1), new Packet(7, 2), new Packet(3, 7));
        for (Course course : courses) {
            if (followed.contains(course.first())) {
                plot.trajectory(
                        "Course",
                        Values.of(course.packets(), Packet::sigmaMillis),
                        Values.of(course.packets(), Packet::spikes));
            }
        }
        return plot;
    }

    private static Plot mark(Plot plot, String name, List<Course> courses, Predicate<Packet> outcome) {
        List<Packet> stimuli = courses.stream()
                .filter(course -> outcome.test(course.last()))
                .map(Course::first)
                .toList();
        return plot.scatter(name, Values.of(stimuli, Packet::sigmaMillis), Values.of(stimuli, Packet::spikes));
    }

    private static void reportOurValues(StudyRun run) {
        new OurValues()
                .add("Loop: groups", SynfireLoop.GROUPS)
                .add("Loop: leak (nS)", SynfireLoop.LEAK_NS)
                .add("Loop: excitatory time constant (ms)", 1e3 * SynfireLoop.EXCITATORY_TAU_S)
                .add("Loop: inhibitory time constant (ms)", 1e3 * SynfireLoop.INHIBITORY_TAU_S)
                .add("Loop: inhibitory reversal (mV)", SynfireLoop.INHIBITORY_REVERSAL_MV)
                .add("Loop: onto regular-spiking cells (nS)", SynfireLoop.TO_REGULAR_NS)
                .add("Loop: onto fast-spiking cells (nS)", SynfireLoop.TO_FAST_NS)
                .add("Loop: inhibition (nS)", SynfireLoop.INHIBITION_NS)
                .add("Filter: share of a group that feeds a cell", SynfireFilter.FAN_IN)
                .add("Filter: leak (nS)", SynfireFilter.LEAK_NS)
                .add("Filter: excitatory time constant (ms)", 1e3 * SynfireFilter.EXCITATORY_TAU_S)
                .add("Filter: inhibitory time constant (ms)", 1e3 * SynfireFilter.INHIBITORY_TAU_S)
                .add("Filter: onto regular-spiking cells (nS)", SynfireFilter.TO_REGULAR_NS)
                .add("Filter: onto fast-spiking cells (nS)", SynfireFilter.TO_FAST_NS)
                .add("Filter: inhibition (nS)", SynfireFilter.INHIBITION_NS)
                .report(run);
    }
}
