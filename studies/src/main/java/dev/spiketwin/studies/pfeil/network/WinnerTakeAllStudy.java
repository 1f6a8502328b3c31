package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Two stimuli compete on a ring with recurrent excitation and common inhibition. */
final class WinnerTakeAllStudy implements Study {
    private static final double[] QUICK_RIVAL_HZ = {0, 25, 35, 50, 65, 75, 100};
    private static final double COMPARED_AT_HZ = 35;

    /** The ring's profile at each rate of the second stimulus. */
    private static final class Sweep {
        final double[] stimuliHz;
        final List<double[]> profiles;

        Sweep(WinnerRing ring, NetworkRunner runner, double[] stimuliHz, int runs, long seed) {
            this.stimuliHz = stimuliHz;
            profiles = Arrays.stream(stimuliHz)
                    .mapToObj(hz -> ring.profile(runner, hz, runs, seed))
                    .toList();
        }

        double[] profile(double stimulusHz) {
            return profiles.get(Arrays.binarySearch(stimuliHz, stimulusHz));
        }

        double reference(double stimulusHz) {
            return WinnerRing.referenceHz(profile(stimulusHz));
        }

        double rival(double stimulusHz) {
            return WinnerRing.rivalHz(profile(stimulusHz));
        }

        double referenceLoss() {
            return 1 - reference(100) / reference(0);
        }

        double crossingHz() {
            double[] lead = Arrays.stream(stimuliHz)
                    .map(hz -> reference(hz) - rival(hz))
                    .toArray();
            return IntStream.range(1, lead.length)
                    .filter(i -> lead[i - 1] > 0 && lead[i] <= 0)
                    .mapToDouble(i -> stimuliHz[i - 1]
                            + (stimuliHz[i] - stimuliHz[i - 1]) * lead[i - 1] / (lead[i - 1] - lead[i]))
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }

    private record Result(Sweep chip, Sweep ideal, Sweep unconnected) {}

    @Override
    public String name() {
        return "winner-take-all";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.3";
    }

    @Override
    public String summary() {
        return "On a ring with common inhibition, the stronger of two stimuli suppresses the other.";
    }

    @Override
    public void run(StudyRun run) {
        double[] stimuliHz = run.full() ? Values.evenly(0, 100, 21) : QUICK_RIVAL_HZ;
        int runs = run.size(3, 10);
        List<Result> results = run.overFiveSeeds(replicate -> measure(replicate, stimuliHz, runs));
        check(run, results);
        List<Sweep> chip = results.stream().map(Result::chip).toList();
        List<Sweep> ideal = results.stream().map(Result::ideal).toList();
        run.report()
                .section("Competition")
                .text("The reference stimulus stays at 50 Hz. Lines are medians of five seeds, and bands their range.")
                .plot(totals("Spikey", chip))
                .plot(totals("Ideal simulator", ideal))
                .plot(totals(
                        "Control: Spikey without recurrence",
                        results.stream().map(Result::unconnected).toList()))
                .section("Profiles")
                .plot(profiles("Spikey, first chip", chip.get(0)))
                .plot(profiles("Ideal simulator", ideal.get(0)));
        new OurValues()
                .add("Rest (mV)", WinnerRing.REST_MV)
                .add("Threshold (mV)", WinnerRing.THRESHOLD_MV)
                .add("Leak (nS)", WinnerRing.LEAK_NS)
                .add("Stimulus weight at the centre (nS)", WinnerRing.STIMULUS_NS)
                .add("Recurrent weight at distance 0 (nS)", WinnerRing.RECURRENT_NS)
                .add("Weight onto the pool (nS); inhibition is four times this", WinnerRing.TO_POOL_NS)
                .report(run);
    }

    private static Result measure(Replicate replicate, double[] stimuliHz, int runs) {
        Specimen specimen = Specimen.calibrated(replicate);
        long seed = specimen.seed("stimuli");
        WinnerRing ring = new WinnerRing(specimen.seed("wiring"));
        NetworkRunner unconnected = specimen.load(ring.network);
        Wiring.cut(unconnected, ring.recurrence, ring.inhibition);
        return new Result(
                new Sweep(ring, specimen.load(ring.network), stimuliHz, runs, seed),
                new Sweep(ring, NetworkRunner.ideal(ring.network), stimuliHz, runs, seed),
                new Sweep(ring, unconnected, stimuliHz, runs, seed));
    }

    private static void check(StudyRun run, List<Result> results) {
        double at = COMPARED_AT_HZ;
        run.check(Check.near(
                "crossing (Hz)", Medians.of(results, each -> each.chip().crossingHz()), 50, 10));
        run.check(Check.above(
                "winner's rate with over without recurrence, r2 = 35 Hz",
                Medians.of(
                        results,
                        each -> each.chip().reference(at) / each.unconnected().reference(at)),
                1));
        run.check(Check.below(
                "loser's rate with over without recurrence, r2 = 35 Hz",
                Medians.of(
                        results,
                        each -> each.chip().rival(at) / each.unconnected().rival(at)),
                1));
        run.check(Check.atLeast(
                "winner over loser, r2 = 25 Hz",
                Medians.of(
                        results, each -> each.chip().reference(25) / each.chip().rival(25)),
                2));
        run.check(Check.atLeast(
                "winner over loser, r2 = 75 Hz",
                Medians.of(results, each -> each.chip().rival(75) / each.chip().reference(75)),
                2));
        run.check(Check.atLeast(
                "reference half's loss from r2 = 0 to 100 Hz",
                Medians.of(results, each -> each.chip().referenceLoss()),
                0.5));
        run.check(Check.below(
                "control: that loss without recurrence",
                Medians.of(results, each -> each.unconnected().referenceLoss()),
                0.1));
        run.observe(
                "crossing on the ideal simulator (Hz)",
                Medians.of(results, each -> each.ideal().crossingHz()),
                50);
    }

    private static Plot totals(String title, List<Sweep> sweeps) {
        Plot plot = Plot.titled(title).x("Rate r2 of the second stimulus (Hz)").y("Total rate of a half (Hz)");
        half(plot, "Reference half", sweeps, WinnerRing::referenceHz);
        half(plot, "Other half", sweeps, WinnerRing::rivalHz);
        return plot.verticalLine("", WinnerRing.REFERENCE_HZ);
    }

    private static void half(Plot plot, String name, List<Sweep> sweeps, ToDoubleFunction<double[]> total) {
        double[] x = sweeps.get(0).stimuliHz;
        List<double[]> curves =
                sweeps.stream().map(sweep -> Values.of(sweep.profiles, total)).toList();
        plot.band(name, x, Statistics.pointwise(curves, Statistics::min), Statistics.pointwise(curves, Statistics::max))
                .line(name, x, Statistics.pointwise(curves, Medians::of));
    }

    private static Plot profiles(String title, Sweep sweep) {
        Plot plot = Plot.titled(title).x("Neuron").y("Rate (Hz)");
        IntStream.of(25, 50, 75).forEach(hz -> plot.line("r2 = " + hz + " Hz", 0, 1, sweep.profile(hz)));
        return plot;
    }
}
