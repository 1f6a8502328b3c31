package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.AttractorMemory.HYPERCOLUMNS;
import static dev.spiketwin.studies.pfeil.network.AttractorMemory.PATTERNS;
import static dev.spiketwin.studies.pfeil.network.AttractorMemory.PYRAMIDAL_PER_MINICOLUMN;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** An attractor memory of cortical layer 2/3: patterns that take turns, UP states and pattern completion. */
final class CorticalAttractorStudy implements Study {
    private static final double CONTROL_SECONDS = 12;
    private static final long SHOWN_MICROS = 5_000_000;

    /**
     * What one chip did.
     *
     * @param cuedShares for 1 to 3 cued minicolumns, the share of the time that the rest of their pattern leads
     */
    private record Result(
            Wandering chip, Wandering ideal, Wandering undepressed, List<Double> cuedShares, double isolatedShare) {}

    @Override
    public String name() {
        return "cortical-attractor";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.4";
    }

    @Override
    public String summary() {
        return "Three stored patterns take turns by themselves, and a quarter of one recalls it.";
    }

    @Override
    public void run(StudyRun run) {
        double seconds = run.size(60, 300);
        double cuedSeconds = run.size(10, 60);
        List<Result> results = run.overFiveSeeds(replicate -> measure(replicate, seconds, cuedSeconds));
        check(run, results);
        plot(run, results);
        reportOurValues(run);
    }

    private static Result measure(Replicate replicate, double seconds, double cuedSeconds) {
        Specimen specimen = Specimen.calibrated(replicate);
        long seed = specimen.seed("background");
        AttractorMemory memory = new AttractorMemory(specimen.seed("wiring"), true);
        AttractorMemory undepressed = new AttractorMemory(specimen.seed("wiring"), false);
        NetworkRunner chip = specimen.load(memory.network);
        NetworkRunner isolated = specimen.load(memory.network);
        Wiring.cut(isolated, memory.longRangeExcitation, memory.toRsnp);
        return new Result(
                new Wandering(memory, specimen.load(memory.network), seconds, seed),
                new Wandering(memory, NetworkRunner.ideal(memory.network), CONTROL_SECONDS, seed),
                new Wandering(undepressed, specimen.load(undepressed.network), CONTROL_SECONDS, seed),
                IntStream.range(1, HYPERCOLUMNS)
                        .mapToObj(cued -> completion(memory, chip, cued, cuedSeconds, seed))
                        .toList(),
                completion(memory, isolated, 1, cuedSeconds, seed));
    }

    // Only the hypercolumns without a cue vote.
    private static double completion(
            AttractorMemory memory, NetworkRunner runner, int cued, double seconds, long seed) {
        Spikes uncued =
                memory.cued(runner, cued, seconds, seed).filter(cell -> AttractorMemory.hypercolumn(cell) >= cued);
        return new PatternCourse(uncued, (HYPERCOLUMNS - cued) * PYRAMIDAL_PER_MINICOLUMN, seconds).shares()[0];
    }

    private static void check(StudyRun run, List<Result> results) {
        List<Wandering> chips = results.stream().map(Result::chip).toList();
        run.check(Check.atLeast(
                "least share of the time that a pattern leads",
                Medians.of(chips, each -> sortedShares(each)[0]),
                0.15));
        run.check(Check.atMost(
                "greatest share of the time that a pattern leads",
                Medians.of(chips, each -> sortedShares(each)[PATTERNS - 1]),
                0.55));
        run.check(Check.between(
                "mean dwell time (s)", Medians.of(chips, each -> each.course.meanDwellSeconds()), 0.1, 2));
        run.check(Check.atLeast(
                "active over inactive rate",
                Medians.of(chips, each -> each.course.activeHz() / each.course.inactiveHz()),
                3));
        run.check(Check.atLeast(
                "height of the UP state (mV)",
                Medians.of(chips, each -> each.meanMillivolts(true) - each.meanMillivolts(false)),
                2));
        run.check(Check.atLeast(
                "share that the rest of a cued pattern leads",
                Medians.of(results, each -> each.cuedShares().get(0)),
                0.6));
        run.check(Check.below(
                "control: that share with the hypercolumns cut apart",
                Medians.of(results, Result::isolatedShare),
                0.6));
        run.check(Check.above(
                "control: mean dwell time without depression (s)",
                Medians.of(results, each -> each.undepressed().course.meanDwellSeconds()),
                2));
        run.observe("rate of an active pattern's cells (Hz)", Medians.of(chips, each -> each.course.activeHz()));
        run.observe(
                "ideal simulator: mean dwell time (s)",
                Medians.of(results, each -> each.ideal().course.meanDwellSeconds()));
    }

    private static double[] sortedShares(Wandering wandering) {
        return Arrays.stream(wandering.course.shares()).sorted().toArray();
    }

    private static void plot(StudyRun run, List<Result> results) {
        List<Wandering> chips = results.stream().map(Result::chip).toList();
        double[] phases = Values.evenly(0.1, 0.9, Wandering.PHASES);
        Plot completion = Plot.titled("Pattern completion")
                .x("Minicolumns cued, of four")
                .y("Share of the time")
                .yRange(0, 1.05);
        for (Result result : results) {
            double[] shares = Values.of(
                    HYPERCOLUMNS,
                    cued -> cued == 0
                            ? result.chip().course.shares()[0]
                            : result.cuedShares().get(cued - 1));
            completion.line("The uncued rest leads; a line for each chip", 0, 1, shares);
        }
        run.report()
                .section("Spontaneous attractors")
                .text("A pattern leads in a bin of 50 ms if it has the most spikes.")
                .plot(raster("Spikey", results.get(0).chip()))
                .plot(raster("Ideal simulator", results.get(0).ideal()))
                .plot(raster(
                        "Control: Spikey without depression", results.get(0).undepressed()))
                .section("Inside an attractor")
                .plot(Plot.titled("UP state")
                        .x("Share of the dwell time")
                        .y("Membrane (mV)")
                        .line("Own pattern leads", phases, Medians.pointwise(chips, Wandering::millivoltsThroughReign))
                        .horizontalLine("Another leads", Medians.of(chips, each -> each.meanMillivolts(false))))
                .plot(Plot.titled("Rate through an attractor")
                        .x("Share of the dwell time")
                        .y("Rate of a cell (Hz)")
                        .line("Own pattern leads", phases, Medians.pointwise(chips, Wandering::rateThroughReignHz))
                        .horizontalLine("Another leads", Medians.of(chips, each -> each.course.inactiveHz())))
                .plot(completion.horizontalLine("Equal shares", 1.0 / PATTERNS));
    }

    private static Plot raster(String title, Wandering wandering) {
        Plot plot = Plot.titled(title)
                .wide()
                .x("Time (s)")
                .y("Pyramidal cell")
                .yRange(-1, PATTERNS * AttractorMemory.PYRAMIDAL_PER_PATTERN);
        Spikes shown = wandering.spikes.between(0, SHOWN_MICROS);
        IntStream.range(0, PATTERNS)
                .forEach(pattern -> plot.raster(
                        "Pattern " + (pattern + 1),
                        shown.filter(cell -> AttractorMemory.pattern(cell) == pattern),
                        TimeUnit.SECONDS));
        return plot;
    }

    private static void reportOurValues(StudyRun run) {
        new OurValues()
                .add("Rest (mV)", AttractorMemory.REST_MV)
                .add("Reset (mV)", AttractorMemory.RESET_MV)
                .add("Refractory time (ms)", 1e3 * AttractorMemory.REFRACTORY_S)
                .add("Excitatory time constant (ms)", 1e3 * AttractorMemory.EXCITATORY_TAU_S)
                .add("Inhibitory time constant (ms)", 1e3 * AttractorMemory.INHIBITORY_TAU_S)
                .add("Background: rate of a cell's 10 sources (Hz)", AttractorMemory.BACKGROUND_HZ)
                .add("Background: weight (nS)", AttractorMemory.BACKGROUND_NS)
                .add("Cue: rate of a minicolumn's 3 sources (Hz)", AttractorMemory.CUE_HZ)
                .add("Cue: weight (nS)", AttractorMemory.CUE_NS)
                .add("Pyramidal onto pyramidal (nS)", AttractorMemory.PYRAMIDAL_NS)
                .add("Pyramidal onto RSNP (nS)", AttractorMemory.TO_RSNP_NS)
                .add("Pyramidal onto basket (nS)", AttractorMemory.TO_BASKET_NS)
                .add("RSNP onto pyramidal (nS)", AttractorMemory.RSNP_NS)
                .add("Basket onto pyramidal (nS)", AttractorMemory.BASKET_NS)
                .add("Depression: utilisation", AttractorMemory.UTILISATION)
                .add("Depression: time constant (ms)", 1e3 * AttractorMemory.RECOVERY_S)
                .report(run);
    }
}
