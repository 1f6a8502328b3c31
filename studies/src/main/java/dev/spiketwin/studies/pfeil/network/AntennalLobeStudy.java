package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.AntennalLobe.GLOMERULI;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lateral inhibition removes the correlation between the channels of an insect's antennal lobe. */
final class AntennalLobeStudy implements Study {
    private static final int ODOURS = 100;

    /** Rates by glomerulus and odour. */
    private static final class Response {
        final double[][] ratesHz;
        final double[][] correlations;

        Response(double[][] ratesHz) {
            this.ratesHz = ratesHz;
            correlations = SpikeStatistics.correlationMatrix(ratesHz);
        }

        double correlation() {
            return Medians.of(Values.offDiagonal(correlations));
        }

        double percentile(double percent) {
            return Statistics.weibullPercentile(Values.offDiagonal(correlations), percent);
        }
    }

    /** The chip's responses go from q = 0 to 1. */
    private record Result(Response input, List<Response> chip, Response inward, double withinTenth) {
        Response free() {
            return chip.get(0);
        }

        Response inhibited() {
            return chip.get(chip.size() - 1);
        }

        double largestRise() {
            return IntStream.range(1, chip.size())
                    .mapToDouble(
                            i -> chip.get(i).correlation() - chip.get(i - 1).correlation())
                    .max()
                    .orElseThrow();
        }

        double leastTracking() {
            return IntStream.range(0, GLOMERULI)
                    .mapToDouble(i -> SpikeStatistics.correlation(input.ratesHz[i], inhibited().ratesHz[i]))
                    .min()
                    .orElseThrow();
        }
    }

    @Override
    public String name() {
        return "antennal-lobe";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.5";
    }

    @Override
    public String summary() {
        return "Lateral inhibition decorrelates ten channels, as in an insect's antennal lobe.";
    }

    @Override
    public void run(StudyRun run) {
        // Steps of a third or a fifth fall on the chip's 15 levels.
        double[] strengths = Values.evenly(0, 1, run.size(4, 6));
        List<Result> results = run.overFiveSeeds(replicate -> measure(replicate, strengths));
        check(run, results);
        plot(run, results, strengths);
        comparePlatforms(run, results.get(0).inhibited());
        new OurValues()
                .add("Receptor onto projection neuron (nS)", AntennalLobe.RECEPTOR_NS)
                .add("Projection onto local neuron (nS)", AntennalLobe.TO_LOCAL_NS)
                .add("Lateral inhibition at q = 1 (nS)", AntennalLobe.INHIBITION_NS)
                .add("Room for calibration to raise a weight", AntennalLobe.HEADROOM)
                .report(run);
    }

    private static Result measure(Replicate replicate, double[] strengths) {
        Specimen specimen = Specimen.calibrated(replicate);
        long seed = specimen.seed("trials");
        AntennalLobe lobe = new AntennalLobe();
        List<Spikes> odours = Odours.draw(ODOURS, specimen.seed("odours"));
        NetworkRunner chip = lobe.load(specimen);
        double[] deviations = lobe.equalise(chip, specimen.seed("equalising"));
        List<Response> responses = new ArrayList<>();
        for (double q : strengths) {
            lobe.setInhibition(chip, q);
            responses.add(new Response(lobe.respond(chip, odours, seed)));
        }
        lobe.turnInhibitionInwards(chip);
        return new Result(
                new Response(Odours.ratesHz(odours)),
                responses,
                new Response(lobe.respond(chip, odours, seed)),
                Statistics.share(deviations, deviation -> Math.abs(deviation) <= 0.1));
    }

    private static void check(StudyRun run, List<Result> results) {
        run.check(Check.between(
                        "correlation of the input",
                        Medians.of(results, each -> each.input().correlation()),
                        0.45,
                        0.65)
                .published(0.6));
        run.check(Check.near(
                "correlation at q = 0 minus that of the input",
                Medians.of(
                        results,
                        each -> each.free().correlation() - each.input().correlation()),
                0,
                0.1));
        run.check(Check.below(
                "largest change of the correlation from one q to the next",
                Medians.of(results, Result::largestRise),
                0));
        run.check(Check.near(
                "correlation at q = 1",
                Medians.of(results, each -> each.inhibited().correlation()),
                0,
                0.15));
        run.check(Check.above(
                "rate of the weakest glomerulus at q = 1 (Hz)",
                Medians.of(results, each -> weakestHz(each.inhibited())),
                1));
        run.check(Check.atLeast(
                "least correlation of a glomerulus with its own input at q = 1",
                Medians.of(results, Result::leastTracking),
                0.5));
        run.check(Check.above(
                "control: correlation when glomeruli inhibit only themselves",
                Medians.of(results, each -> each.inward().correlation()),
                0.15));
        run.observe(
                "share of neurons calibrated to within 10% of the median", Medians.of(results, Result::withinTenth), 1);
    }

    private static void comparePlatforms(StudyRun run, Response calibrated) {
        Specimen specimen = Specimen.uncalibrated(run.replicates(1).get(0));
        AntennalLobe lobe = new AntennalLobe();
        List<Spikes> odours = Odours.draw(ODOURS, specimen.seed("odours"));
        Response ideal = new Response(lobe.respond(NetworkRunner.ideal(lobe.network), odours, specimen.seed("trials")));
        Response uncalibrated = new Response(lobe.respond(lobe.load(specimen), odours, specimen.seed("trials")));
        run.report()
                .section("What the hardware costs")
                .table(Table.withColumns("Platform", "Correlation", "Weakest glomerulus (Hz)")
                        .row("Ideal simulator", ideal.correlation(), weakestHz(ideal))
                        .row("Spikey, calibrated", calibrated.correlation(), weakestHz(calibrated))
                        .row("Spikey, uncalibrated", uncalibrated.correlation(), weakestHz(uncalibrated))
                        .caption("At q = 1, with the first seed."));
    }

    private static double weakestHz(Response response) {
        return Arrays.stream(response.ratesHz)
                .mapToDouble(Statistics::mean)
                .min()
                .orElseThrow();
    }

    private static void plot(StudyRun run, List<Result> results, double[] strengths) {
        Result first = results.get(0);
        run.report()
                .section("Correlation between glomeruli")
                .plot(Plot.titled("Against the strength of inhibition")
                        .x("q")
                        .y("Correlation")
                        .band("Spikey", strengths, percentile(results, 20), percentile(results, 80))
                        .line("Spikey", strengths, percentile(results, 50))
                        .horizontalLine(
                                "Input",
                                Medians.of(results, each -> each.input().correlation()))
                        .caption("Median and 20th to 80th percentile of the 45 pairs, each the median of five seeds."))
                .plot(Plot.titled("Two glomeruli over the 100 odours")
                        .x("Glomerulus 0 (Hz)")
                        .y("Glomerulus 1 (Hz)")
                        .scatter("q = 0", first.free().ratesHz[0], first.free().ratesHz[1])
                        .scatter("q = 1", first.inhibited().ratesHz[0], first.inhibited().ratesHz[1]))
                .plot(matrices(List.of(first.input(), first.free(), first.inhibited())));
    }

    private static double[] percentile(List<Result> results, double percent) {
        return Medians.pointwise(
                results,
                each -> each.chip().stream()
                        .mapToDouble(response -> response.percentile(percent))
                        .toArray());
    }

    // One map for all, so that they share a colour scale.
    private static Plot matrices(List<Response> responses) {
        double[][] sideBySide = new double[GLOMERULI][responses.size() * (GLOMERULI + 1) - 1];
        for (int row = 0; row < GLOMERULI; row++) {
            Arrays.fill(sideBySide[row], Double.NaN);
            for (int i = 0; i < responses.size(); i++) {
                System.arraycopy(
                        responses.get(i).correlations[row], 0, sideBySide[row], i * (GLOMERULI + 1), GLOMERULI);
            }
        }
        return Plot.titled("Correlation matrices of the first chip")
                .wide()
                .y("Glomerulus")
                .heatMap("Correlation", sideBySide, -0.5, responses.size() - 0.5, -0.5, GLOMERULI - 0.5)
                .categories(List.of("Input", "Output at q = 0", "Output at q = 1"));
    }
}
