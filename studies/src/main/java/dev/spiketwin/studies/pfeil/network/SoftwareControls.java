package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.DecorrelationStudy.FAN_IN;
import static dev.spiketwin.studies.pfeil.network.DecorrelationStudy.SIZE;

import dev.spiketwin.Seeds;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;

/** The two models of the thesis that show the chip's trends in {@link DecorrelationStudy} without a chip. */
final class SoftwareControls {
    private static final double WIDEST_THRESHOLD_SD_MV = 6;
    private static final int LARGE_SIZE = 4800;
    private static final int LARGE_FAN_IN = 384;

    private SoftwareControls() {}

    static void run(StudyRun run) {
        run.report()
                .section("Software controls")
                .text("Current-based neurons that differ only in their thresholds, and a linear rate model whose"
                        + " effective weight falls with heterogeneity. Without noise, FB_replay is FB.");
        currentBased(run, SIZE, FAN_IN, run.size(2, 4), run.size(1, 6));
        if (run.full()) {
            currentBased(run, LARGE_SIZE, LARGE_FAN_IN, 2, 1);
        }
        linear(run);
    }

    private static void currentBased(StudyRun run, int size, int fanIn, int points, int realisations) {
        double[] spreads = Values.evenly(0, WIDEST_THRESHOLD_SD_MV, points);
        Probing probing = Probing.of(run, SIZE);
        List<List<Realisations>> sweeps = run.overFiveSeeds(replicate -> Arrays.stream(spreads)
                .mapToObj(sd -> networks(size, fanIn, sd))
                .map(networks ->
                        Realisations.of(networks, realisations, probing, Seeds.derive(replicate.seed(), "software")))
                .toList());
        String name = "current-based, N = " + size;
        checkTrends(
                run,
                name,
                Realisations.medians(sweeps, each -> each.feedback().inputCoherence),
                Realisations.medians(sweeps, each -> each.feedback().outputCoherence),
                Realisations.medians(sweeps, each -> each.scattered().inputCoherence),
                Realisations.medians(sweeps, each -> each.scattered().outputCoherence));
        String title = "Current-based, N = " + size;
        String label = "SD of the thresholds (mV)";
        run.report()
                .plot(DecorrelationPlots.input(title, label, spreads, sweeps))
                .plot(DecorrelationPlots.output(title, label, spreads, sweeps));
    }

    private static LongFunction<InhibitoryNetwork> networks(int size, int fanIn, double thresholdSd) {
        return seed -> new InhibitoryNetwork(new SoftwareSubstrate(size, fanIn, thresholdSd, seed), size, fanIn, seed);
    }

    private static void linear(StudyRun run) {
        double[] heterogeneities = Values.evenly(0, 1, run.size(5, 17));
        List<List<LinearModel>> sweeps = run.overFiveSeeds(replicate -> Arrays.stream(heterogeneities)
                .mapToObj(a -> LinearModel.of(SIZE, FAN_IN, a, replicate.seed()))
                .toList());
        double[] feedbackInput = medians(sweeps, LinearModel::feedbackInput);
        double[] feedbackOutput = medians(sweeps, LinearModel::feedbackOutput);
        double[] scatteredInput = medians(sweeps, LinearModel::scatteredInput);
        double[] scatteredOutput = medians(sweeps, LinearModel::scatteredOutput);
        checkTrends(run, "linear", feedbackInput, feedbackOutput, scatteredInput, scatteredOutput);
        String label = "Heterogeneity";
        run.report()
                .plot(DecorrelationPlots.input("Linear", label, heterogeneities, feedbackInput, scatteredInput))
                .plot(DecorrelationPlots.output("Linear", label, heterogeneities, feedbackOutput, scatteredOutput));
    }

    private static double[] medians(List<List<LinearModel>> sweeps, ToDoubleFunction<LinearModel> figure) {
        return Medians.pointwise(sweeps, sweep -> Values.of(sweep, figure));
    }

    private static void checkTrends(
            StudyRun run,
            String name,
            double[] feedbackInput,
            double[] feedbackOutput,
            double[] scatteredInput,
            double[] scatteredOutput) {
        run.check(Check.below(name + ": FB over RAND kappa_V", feedbackInput[0] / scatteredInput[0], 0.5));
        run.check(Check.below(name + ": FB kappa_S", feedbackOutput[0], 0));
        run.check(Check.above(name + ": rise of FB kappa_V with heterogeneity", rise(feedbackInput), 0));
        run.check(Check.above(name + ": rise of FB kappa_S with heterogeneity", rise(feedbackOutput), 0));
        run.check(Check.below(name + ": change of RAND kappa_S with heterogeneity", rise(scatteredOutput), 0));
    }

    private static double rise(double[] curve) {
        return curve[curve.length - 1] - curve[0];
    }
}
