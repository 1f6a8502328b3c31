package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.DecorrelationStudy.SHARED_INPUT;
import static dev.spiketwin.studies.pfeil.network.DecorrelationStudy.SIZE;

import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Values;
import dev.spiketwin.studies.pfeil.network.DecorrelationStudy.Protocol;
import dev.spiketwin.studies.pfeil.network.DecorrelationStudy.Result;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots of {@link DecorrelationStudy}. */
final class DecorrelationPlots {
    private DecorrelationPlots() {}

    static void add(Report report, List<Result> results, Protocol protocol) {
        Correlations calibrated = results.get(0).calibrated().first();
        Correlations uncalibrated = results.get(0).uncalibrated().first();
        List<List<Realisations>> sweeps = results.stream().map(Result::sweep).toList();
        report.section("With and without feedback")
                .text(
                        "FB is the intact network. In FB_replay the feedback is cut and its recorded spikes arrive through"
                                + " the same synapses. RAND, the control, does that with every spike moved to a random time."
                                + " kappa_V and kappa_S are the mean coherences of free membranes and of spikes from 0.1 to 20 Hz.")
                .plot(raster("FB", calibrated.feedback()))
                .plot(raster("RAND", calibrated.scattered()))
                .plot(spectra(calibrated))
                .plot(bySize(results, protocol))
                .section("Heterogeneity")
                .text("a is the share of the leak calibration that is taken away.")
                .plot(input("Spikey", "Heterogeneity a", protocol.heterogeneities, sweeps))
                .plot(output("Spikey", "Heterogeneity a", protocol.heterogeneities, sweeps))
                .plot(Plot.titled("Rates in FB")
                        .x("Rate (Hz)")
                        .y("Neurons")
                        .histogram("a = 0", calibrated.feedback().ratesHz, 0, 200, 40)
                        .histogram("a = 1", uncalibrated.feedback().ratesHz, 0, 200, 40));
    }

    static Plot input(String title, String label, double[] x, List<List<Realisations>> sweeps) {
        return input(
                title,
                label,
                x,
                Realisations.medians(sweeps, each -> each.feedback().inputCoherence),
                Realisations.medians(sweeps, each -> each.scattered().inputCoherence));
    }

    static Plot output(String title, String label, double[] x, List<List<Realisations>> sweeps) {
        return output(
                title,
                label,
                x,
                Realisations.medians(sweeps, each -> each.feedback().outputCoherence),
                Realisations.medians(sweeps, each -> each.scattered().outputCoherence));
    }

    static Plot input(String title, String label, double[] x, double[] feedback, double[] scattered) {
        return cases(title + ": input", x, feedback, scattered)
                .x(label)
                .y("kappa_V")
                .horizontalLine("K/N", SHARED_INPUT);
    }

    static Plot output(String title, String label, double[] x, double[] feedback, double[] scattered) {
        return cases(title + ": output", x, feedback, scattered)
                .x(label)
                .y("kappa_S")
                .horizontalLine("", 0);
    }

    private static Plot cases(String title, double[] x, double[] feedback, double[] scattered) {
        return Plot.titled(title)
                .line("FB", x, feedback)
                .scatter("FB", x, feedback)
                .line("RAND", x, scattered)
                .scatter("RAND", x, scattered);
    }

    private static Plot raster(String title, Correlations.Case shown) {
        return Plot.titled(title).x("Time (s)").y("Neuron").raster("", shown.excerpt, TimeUnit.SECONDS);
    }

    private static Plot spectra(Correlations shown) {
        double[] hz = shown.feedback().spectrum.frequenciesHz();
        return Plot.titled("Power of the population's rate")
                .x("Frequency (Hz)")
                .y("Power (Hz)")
                .logX()
                .logY()
                .line("FB", hz, shown.feedback().spectrum.populationPower())
                .line("RAND", hz, shown.scattered().spectrum.populationPower())
                .verticalLine("End of the judged band", Correlations.TOP_HZ);
    }

    private static Plot bySize(List<Result> results, Protocol protocol) {
        double[] sizes = IntStream.concat(Arrays.stream(protocol.sizes), IntStream.of(SIZE))
                .asDoubleStream()
                .toArray();
        double[] coherences = Medians.pointwise(
                results,
                result -> DoubleStream.concat(
                                result.bySize().stream().mapToDouble(Double::doubleValue),
                                DoubleStream.of(result.calibrated().mean(each -> each.feedback().outputCoherence)))
                        .toArray());
        double[] fine = Values.evenly(sizes[0], SIZE, 25);
        return Plot.titled("kappa_S in FB shrinks as 1/N")
                .x("Neurons N")
                .y("kappa_S")
                .scatter("Spikey", sizes, coherences)
                .line(
                        "The bound -1/(N - 1)",
                        fine,
                        Arrays.stream(fine).map(size -> -1 / (size - 1)).toArray())
                .grey()
                .dashed();
    }
}
